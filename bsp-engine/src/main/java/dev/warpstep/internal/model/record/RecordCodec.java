package dev.warpstep.internal.model.record;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.random.Hashes;
import java.util.Collection;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies and hashes the records of one type by their content. Components may be primitives, their
 * boxes, strings, enums, such records and lists of these, and may be null. Any thread may call it.
 */
public final class RecordCodec<R extends Record> {
  private final Class<R> type;
  private final ComponentsCodec components;

  private RecordCodec(Class<R> type) {
    this.type = type;
    components = new CodecBuilder().ofRecord(type);
  }

  /** Inspects the type, or fails with a sentence that names the component that is not allowed. */
  public static <R extends Record> RecordCodec<R> of(Class<R> type) {
    return new RecordCodec<>(type);
  }

  /** Returns the type of the records. */
  public Class<R> type() {
    return type;
  }

  /** Appends a record of this type to the frame. */
  public void write(Record value, Frame frame) {
    components.write(type.cast(value), frame::add);
  }

  /** Reads what {@link #write} wrote. Lists come back immutable. */
  public R read(FrameReader words) {
    return type.cast(components.read(words));
  }

  /** Returns a hash of the words that {@link #write} writes, which is the same on every JVM. */
  public long hash(Record value) {
    RunningHash running = new RunningHash();
    components.write(type.cast(value), running);
    return Hashes.scramble(running.hash);
  }

  /** Returns the names of the components, in order. */
  public List<String> componentNames() {
    return components.names();
  }

  /** Returns the components in order, with enums as their names and records as ordered maps. */
  public Collection<@Nullable Object> plainComponents(Record value) {
    return components.plain(type.cast(value)).values();
  }

  private static final class RunningHash implements LongConsumer {
    private long hash;

    @Override
    public void accept(long word) {
      hash = Hashes.append(hash, word);
    }
  }
}
