package dev.warpstep.internal.files.trace;

import com.google.common.base.CaseFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a trace file, in the order in which they are written. */
enum Column {
  PEER,
  FIRST_SUPERSTEP,
  SUPERSTEPS,
  KIND,
  TIME,
  PROCESSED,
  COMMITTED,
  ROLLED_BACK,
  MESSAGES,
  ANTI_MESSAGES,
  BYTES,
  COMPUTE_NANOS,
  WAIT_NANOS,
  /** Last, so that a line which has it cannot have been cut off within a number. */
  FORMAT_VERSION;

  private final String heading = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());

  /** Returns the first line of a file as it is written, without its line break. */
  static String headerLine() {
    return Stream.of(values()).map(Column::heading).collect(Collectors.joining(","));
  }

  String heading() {
    return heading;
  }
}
