package dev.warpstep.internal.model.recording;

import com.google.common.collect.Sets;
import dev.warpstep.internal.model.record.RecordCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records that a handler has had in its hands, which it must leave as they were. */
final class SeenRecords {
  private record Seen(String name, RecordCodec<?> codec, Record value, long hash) {}

  private final Set<Record> met = Sets.newIdentityHashSet();
  private final List<Seen> seen = new ArrayList<>();

  void add(String name, RecordCodec<?> codec, Record value) {
    if (met.add(value)) {
      seen.add(new Seen(name, codec, value, codec.hash(value)));
    }
  }

  /** Returns the name under which the handler met the first record that has changed since. */
  @Nullable String firstChanged() {
    return seen.stream()
        .filter(each -> each.codec().hash(each.value()) != each.hash())
        .map(Seen::name)
        .findFirst()
        .orElse(null);
  }
}
