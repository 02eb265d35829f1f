package dev.warpstep.models.internal.circuit;

import com.google.common.base.Ascii;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Vectors;
import dev.warpstep.models.internal.input.Text;
import java.util.Optional;

/**
 * Shows the first vector whose response is wrong. It is found by a replay, since a statistic for it
 * would make earlier checkpoints unusable.
 */
final class MismatchWarning {
  private static final int MOST_BITS_SHOWN = 128;

  private MismatchWarning() {}

  static Optional<String> of(Experiment experiment, long mismatches) {
    if (mismatches == 0 || !(experiment.vectors() instanceof Vectors.Listed vectors)) {
      return Optional.empty();
    }
    Netlist netlist = experiment.netlist();
    Replay replay = new Replay(experiment);
    for (int vector = 0; vector < vectors.count(); vector++) {
      String response = replay.respondTo(vectors.stimulus(vector));
      int wrong = vectors.firstWrongBit(vector, response);
      if (wrong >= 0) {
        return Optional.of(
            "%s at vector %s: the inputs %s give %s, not %s (see the output %s)."
                .formatted(
                    mismatches == 1
                        ? "1 response is wrong,"
                        : mismatches + " responses are wrong, first",
                    vector + 1,
                    shown(vectors.stimulus(vector)),
                    shown(response),
                    shown(vectors.expected(vector)),
                    Text.quote(netlist.name(netlist.outputs()[wrong]))));
      }
    }
    throw new IllegalStateException("The run had a mismatch that its replay does not have.");
  }

  private static String shown(String bits) {
    return Ascii.truncate(bits, MOST_BITS_SHOWN, "...");
  }
}
