package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A file on a {@link ControlFolder}. Its name says so much that one listing brings all the news.
 *
 * @param number counts the peer's notices of that kind
 */
record ControlFile(Kind kind, int peer, long number) {
  private static final Pattern NAME = Pattern.compile("[A-Z]+-\\d+-\\d+");

  enum Kind {
    HEARTBEAT,
    STOP,
    REPORT,
    RESULT,
    FAILURE
  }

  /** Returns nothing for another file, such as a notice that is still being written. */
  static Optional<ControlFile> named(String name) {
    if (!NAME.matcher(name).matches()) {
      return Optional.empty();
    }
    List<String> parts = Splitter.on('-').splitToList(name);
    return Optional.of(
        new ControlFile(
            Kind.valueOf(parts.get(0)),
            Integer.parseInt(parts.get(1)),
            Long.parseLong(parts.get(2))));
  }

  String name() {
    return kind + "-" + peer + "-" + number;
  }

  ControlFile next() {
    return new ControlFile(kind, peer, number + 1);
  }
}
