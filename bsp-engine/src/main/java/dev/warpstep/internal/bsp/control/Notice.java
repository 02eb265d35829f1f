package dev.warpstep.internal.bsp.control;

/** The kinds of message on a {@link ControlLink}. */
public enum Notice {
  /** From a task: its address. */
  HELLO,
  /** To a task: the {@link Assignment}. */
  START,
  /** A request to finish early. */
  STOP,
  REPORT,
  /** From a client: the share of its job that is done. */
  PROGRESS,
  WARNING,
  RESULT,
  /** A {@link TaskFailure}. */
  FAILURE,
  /** Never sent, but the last that is heard of a link: the reason why it has ended. */
  LOST
}
