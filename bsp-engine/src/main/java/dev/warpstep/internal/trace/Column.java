package dev.warpstep.internal.trace;

import com.google.common.base.CaseFormat;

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

  String heading() {
    return heading;
  }
}
