package dev.warpstep.internal.model.recording;

/**
 * One call of a handler.
 *
 * @param sender the LP that sent the event; for the other handlers the LP itself
 * @param type the name of the event's type, or ""
 * @param fields those that the sender set to other than 0, as {@code name=value}
 * @param history a hash of the LP's events up to this one, which determine all that it may do
 */
public record Call(
    Handler handler, int lp, double time, int sender, String type, String fields, long history) {
  /** A model's handlers, in the order in which they run. */
  public enum Handler {
    START,
    HANDLE,
    FINISH
  }
}
