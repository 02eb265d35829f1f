package dev.warpstep.internal.protocol;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.Arrays;
import java.util.Map;

/**
 * Gafni's lazy cancellation. It holds an anti-message until the peer has come back to the time at
 * which its event was sent, and drops it if the event is sent again unchanged. The sender's serial
 * number is part of an event, so this pays where a straggler itself sends nothing and draws no
 * random number, as at a gate whose output stays as it was.
 */
final class LazyCancellation extends AggressiveCancellation {
  private final IntList suspects = new IntList();
  private double[] sendTimes = new double[64];

  /** Chains of suspects by hash. Both hold an index into {@link #suspects} plus 1, or 0. */
  private int[] heads = new int[sendTimes.length];

  private int[] links = new int[sendTimes.length];
  private long avoided;

  LazyCancellation(EventPool events, Messenger messenger) {
    super(events, messenger);
  }

  @Override
  public void send(int event) {
    for (int at = heads[chainOf(event)]; at != 0; at = links[at - 1]) {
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
  public void retract(int event, double sendTime) {
    int index = suspects.size();
    if (index == heads.length) {
      sendTimes = Arrays.copyOf(sendTimes, 2 * index);
      heads = new int[2 * index];
      links = new int[2 * index];
      chainAll();
    }
    suspects.add(event);
    sendTimes[index] = sendTime;
    chain(index);
  }

  @Override
  void flushBefore(double time) {
    int kept = 0;
    for (int i = 0; i < suspects.size(); i++) {
      int suspect = suspects.get(i);
      heads[chainOf(suspect)] = 0;
      if (events.isVoid(suspect)) {
        events.release(suspect);
      } else if (sendTimes[i] < time || events.time(suspect) <= time) {
        // Its sender has been passed, or else GVT might pass the event itself.
        super.retract(suspect, sendTimes[i]);
      } else {
        sendTimes[kept] = sendTimes[i];
        suspects.set(kept++, suspect);
      }
    }
    suspects.truncate(kept);
    chainAll();
  }

  @Override
  boolean holdsAntiMessages() {
    return suspects.size() > 0;
  }

  @Override
  Map<String, Long> counts() {
    return Map.of("cancellationsAvoided", avoided);
  }

  private void chainAll() {
    for (int i = 0; i < suspects.size(); i++) {
      chain(i);
    }
  }

  private void chain(int index) {
    int chain = chainOf(suspects.get(index));
    links[index] = heads[chain];
    heads[chain] = index + 1;
  }

  private int chainOf(int event) {
    return (int) Hashes.append(events.rank(event), events.serial(event) << 20) & (heads.length - 1);
  }
}
