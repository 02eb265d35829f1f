package dev.warpstep.internal.protocol;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.Map;

/**
 * Holds anti-messages until the end of the superstep, and drops those whose event is sent again
 * unchanged. The sender's serial number is part of an event, so this pays where a straggler itself
 * sends nothing and draws no random number, as at a gate whose output stays as it was.
 */
final class LazyCancellation extends AggressiveCancellation {
  private final IntList suspects = new IntList();

  /** Chains of suspects by hash. Both hold an index into {@link #suspects} plus 1, or 0. */
  private int[] heads = new int[64];

  private final IntList links = new IntList();
  private long avoided;

  LazyCancellation(EventPool events, Messenger messenger) {
    super(events, messenger);
  }

  @Override
  public void send(int event) {
    for (int at = heads[chainOf(event)]; at != 0; at = links.get(at - 1)) {
      int suspect = suspects.get(at - 1);
      if (!events.isVoid(suspect) && events.compare(suspect, event) == 0) {
        events.cancel(suspect);
        avoided++;
        return;
      }
    }
    super.send(event);
  }

  @Override
  public void retract(int event) {
    suspects.add(event);
    links.add(0);
    if (suspects.size() <= heads.length) {
      chain(suspects.size() - 1);
      return;
    }
    heads = new int[2 * heads.length];
    for (int i = 0; i < suspects.size(); i++) {
      chain(i);
    }
  }

  @Override
  void flush() {
    while (suspects.size() > 0) {
      int suspect = suspects.removeLast();
      heads[chainOf(suspect)] = 0;
      if (events.isVoid(suspect)) {
        events.release(suspect);
      } else {
        super.retract(suspect);
      }
    }
    links.truncate(0);
  }

  @Override
  Map<String, Long> counts() {
    return Map.of("cancellationsAvoided", avoided);
  }

  private void chain(int index) {
    int chain = chainOf(suspects.get(index));
    links.set(index, heads[chain]);
    heads[chain] = index + 1;
  }

  private int chainOf(int event) {
    return (int) Hashes.append(events.rank(event), events.serial(event) << 20) & (heads.length - 1);
  }
}
