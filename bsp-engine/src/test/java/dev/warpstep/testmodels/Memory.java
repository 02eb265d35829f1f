package dev.warpstep.testmodels;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** State of every kind for a {@link GeneratedModel}. Whatever is read from it enters one hash. */
final class Memory {
  enum Colour {
    RED,
    GREEN
  }

  record Stamp(int lp, double time) {}

  record Parcel(long hash, String label, Colour colour, Boolean odd, List<Stamp> stamps) {
    long fingerprint() {
      long sum = hash + label.hashCode() + colour.ordinal() + odd.hashCode();
      for (Stamp stamp : stamps) {
        sum = 31 * sum + stamp.lp() + Double.doubleToLongBits(stamp.time());
      }
      return sum;
    }
  }

  private final LongState hash;
  private final DoubleState total;
  private final LongArray longs;
  private final DoubleArray doubles;
  private final LongQueue longQueue;
  private final DoubleQueue doubleQueue;
  private final RecordState<Parcel> parcel;
  private final Level queued;

  Memory(Setup setup) {
    hash = setup.longState("hash");
    total = setup.doubleState("total");
    longs = setup.longArray("longs", lp -> lp % 4);
    doubles = setup.doubleArray("doubles", lp -> 1 + lp % 3);
    longQueue = setup.longQueue("longQueue");
    doubleQueue = setup.doubleQueue("doubleQueue");
    parcel =
        setup.recordState("parcel", Parcel.class, new Parcel(7, "", Colour.RED, false, List.of()));
    queued = setup.statistics().level("queued");
  }

  long hash(Lp lp) {
    return hash.get(lp);
  }

  Parcel parcel(Lp lp) {
    return parcel.get(lp);
  }

  void absorb(Lp lp, long value) {
    hash.set(lp, Long.rotateLeft(hash.get(lp), 23) * 6364136223846793005L + value + 1);
  }

  void absorb(Lp lp, double value) {
    absorb(lp, Double.doubleToLongBits(total.add(lp, value)));
  }

  void growQueues(Lp lp) {
    for (int left = 1 + lp.random().nextInt(5); left > 0; left--) {
      if (lp.random().chance(0.5)) {
        longQueue.addFirst(lp, hash(lp) + left);
        doubleQueue.addLast(lp, lp.now() + left);
      } else {
        longQueue.addLast(lp, hash(lp) - left);
        doubleQueue.addFirst(lp, lp.now() - left);
      }
      queued.add(lp, 1);
    }
  }

  void shrinkQueues(Lp lp) {
    for (int left = 1 + lp.random().nextInt(5); left > 0 && !longQueue.isEmpty(lp); left--) {
      absorb(lp, lp.random().chance(0.5) ? longQueue.removeFirst(lp) : longQueue.removeLast(lp));
      absorb(
          lp, lp.random().chance(0.5) ? doubleQueue.removeFirst(lp) : doubleQueue.removeLast(lp));
      queued.add(lp, -1);
    }
  }

  void writeArrays(Lp lp) {
    for (LongArray array : List.of(longs, longQueue)) {
      if (array.size(lp) > 0) {
        int index = lp.random().nextInt(array.size(lp));
        absorb(lp, array.get(lp, index));
        array.set(lp, index, hash(lp));
      }
    }
    for (DoubleArray array : List.of(doubles, doubleQueue)) {
      if (array.size(lp) > 0) {
        int index = lp.random().nextInt(array.size(lp));
        absorb(lp, array.get(lp, index));
        array.set(lp, index, lp.random().normal(0, 3));
      }
    }
  }

  void writeRecord(Lp lp) {
    Parcel old = parcel(lp);
    absorb(lp, old.fingerprint());
    List<Stamp> stamps =
        Stream.concat(Stream.of(new Stamp(lp.id(), lp.now())), old.stamps().stream())
            .limit(lp.random().nextInt(4))
            .toList();
    Colour colour = old.colour() == Colour.RED ? Colour.GREEN : Colour.RED;
    parcel.set(lp, new Parcel(hash(lp), "né " + hash(lp) % 99, colour, hash(lp) % 2 != 0, stamps));
  }

  /** Spells out all of an LP's state. */
  String describe(Lp lp) {
    List<Object> parts = new ArrayList<>(List.of(hash(lp), total.get(lp)));
    for (LongArray array : List.of(longs, longQueue)) {
      parts.add(IntStream.range(0, array.size(lp)).mapToObj(i -> array.get(lp, i)).toList());
    }
    for (DoubleArray array : List.of(doubles, doubleQueue)) {
      parts.add(IntStream.range(0, array.size(lp)).mapToObj(i -> array.get(lp, i)).toList());
    }
    parts.add(parcel(lp));
    return parts.toString();
  }
}
