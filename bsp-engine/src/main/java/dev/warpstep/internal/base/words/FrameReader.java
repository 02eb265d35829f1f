package dev.warpstep.internal.base.words;

import java.util.Objects;

/** Reads a frame from front to back. One reader can serve many frames in turn. */
public final class FrameReader {
  private Frame frame;
  private int position;

  /** Starts at the front of the frame. */
  public FrameReader(Frame frame) {
    this.frame = frame;
  }

  /** Goes on at a position in another frame. */
  public void moveTo(Frame frame, int position) {
    this.frame = frame;
    this.position = position;
  }

  /** Returns the number of unread words. */
  public int remaining() {
    return frame.size() - position;
  }

  /** Passes over some words. */
  public void skip(int count) {
    advance(count);
  }

  /** Appends the next words to another frame. */
  public void copyTo(Frame other, int count) {
    other.addAll(frame.memory(), advance(count), count);
  }

  /** Returns a copy of what {@link Frame#addFrame} appended. */
  public Frame nextFrame() {
    return nextFrame(new Frame());
  }

  /** Copies what {@link Frame#addFrame} appended over another frame's words, and returns that. */
  public Frame nextFrame(Frame into) {
    int size = (int) next();
    into.clear();
    copyTo(into, size);
    return into;
  }

  /** Returns a reader of what {@link Frame#addFrame} appended, which shares this frame's memory. */
  public FrameReader nextPart() {
    int size = (int) next();
    int first = advance(size);
    Frame part = new Frame();
    part.view(frame.memory(), first + size);
    FrameReader reader = new FrameReader(part);
    reader.position = first;
    return reader;
  }

  /** Returns the next word. */
  public long next() {
    return frame.get(Objects.checkIndex(position++, frame.size()));
  }

  /** Returns what {@link Frame#addDouble} appended. */
  public double nextDouble() {
    return Double.longBitsToDouble(next());
  }

  /** Copies the next words into an array. */
  public void next(long[] into, int at, int count) {
    System.arraycopy(frame.memory(), advance(count), into, at, count);
  }

  private int advance(int count) {
    position += Objects.checkIndex(count, remaining() + 1);
    return position - count;
  }
}
