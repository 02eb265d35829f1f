package dev.warpstep.cli.internal.faults;

import dev.warpstep.cli.internal.ModelJar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A user's model that passes a baton round, with a row for each pass. It crawls while its brake is
 * on.
 */
public final class Relay {
  private static final String SOURCE =
      """
      import dev.warpstep.model.*;
      import java.io.File;

      public class Relay implements Model {
        public record Pass(double split) {}

        private final double pace;
        private final double dropAt;
        private final File brake;
        private final double brakeAbove;
        private final Tally splits;
        private final Output<Pass> passes;

        public Relay(Setup setup) {
          pace = setup.parameter("pace", "mean time of a leg").asDouble(1);
          dropAt = setup.parameter("dropAt", "when to throw").asDouble(1e9);
          brake = new File(setup.parameter("brake", "slows the run while it exists").asText(""));
          brakeAbove = setup.parameter("brakeAbove", "the least pace that is slowed").asDouble(0);
          splits = setup.statistics().tally("split");
          passes = setup.output("passes", Pass.class);
          setup.lps(4);
          setup.defaultEnd(40);
        }

        public void start(Lp lp) {
          lp.send(lp.id(), 0);
        }

        public void handle(Lp lp, Event event) {
          if (lp.now() > dropAt) throw new IllegalStateException("the baton fell");
          if (pace > brakeAbove && brake.exists()) java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
          double split = lp.random().exponential(pace);
          splits.observe(lp, split);
          passes.write(lp, new Pass(split));
          lp.send((lp.id() + 1) % 4, split);
        }
      }
      """;

  private final Path classes;

  public Relay(Path folder) throws IOException {
    classes = ModelJar.compile(folder, "Relay", SOURCE);
  }

  /** Returns the arguments that name the model, followed by the others. */
  public Object[] with(Object... others) {
    return Stream.concat(Stream.of("Relay", "--jar", classes), Stream.of(others)).toArray();
  }
}
