package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.List;
import java.util.stream.Stream;

/** Puts numbers and names into frames, and reads them back. */
final class FrameValues {
  private FrameValues() {}

  static void writeNames(List<String> names, Frame frame) {
    frame.add(names.size());
    names.forEach(name -> Bytes.writeText(name, frame));
  }

  static List<String> readNames(FrameReader in) {
    return Stream.generate(() -> Bytes.readText(in)).limit(in.next()).toList();
  }

  static List<Integer> readWholes(FrameReader in, int count) {
    return Stream.generate(() -> (int) in.next()).limit(count).toList();
  }
}
