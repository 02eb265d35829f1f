package dev.warpstep.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A user's model in a jar of its own, with a file parameter, statistics and an output. While its
 * brake is on it crawls, so a test can disturb it midway on a machine of any speed.
 */
public final class Depots {
  private static final String SOURCE =
      """
      package post;
      import dev.warpstep.model.*;
      import java.io.*;
      import java.util.concurrent.locks.LockSupport;
      public class Depots implements Model {
        public record Delivery(long number, double delay) {}
        private final double[] roads;
        private final File brake;
        private final double failAt;
        private final LongState seen;
        private final LongArray shelves;
        private final Counter parcels;
        private final Tally delays;
        private final Level bound;
        private final Output<Delivery> deliveries;
        public Depots(Setup setup) {
          InputFile file = setup.parameter("roads", "a mean delay for each depot").asFile().orElseThrow();
          roads = new BufferedReader(new InputStreamReader(file.open())).lines().mapToDouble(Double::parseDouble).toArray();
          brake = new File(setup.parameter("brake", "slows the run while it exists").asText(""));
          failAt = setup.parameter("failAt", "when to throw").asDouble(1e9);
          seen = setup.longState("seen");
          shelves = setup.longArray("shelves", lp -> 10_000);
          parcels = setup.statistics().counter("parcels");
          delays = setup.statistics().tallyWithQuantiles("delay");
          bound = setup.statistics().level("odd");
          deliveries = setup.output("deliveries", Delivery.class);
          setup.lps(roads.length);
          setup.defaultEnd(2_500);
        }
        public void start(Lp lp) {
          for (int parcel = 0; parcel < 8; parcel++) lp.send(lp.id(), lp.random().nextDouble());
        }
        public void handle(Lp lp, Event event) {
          if (lp.now() > failAt) throw new IllegalStateException("the depot burnt down");
          if (brake.exists()) LockSupport.parkNanos(2_000_000);
          long number = seen.add(lp, 1);
          int shelf = lp.random().nextInt(10_000);
          double delay = LEAST_DELAY + lp.random().exponential(roads[lp.id()]) + shelves.get(lp, shelf) % 2;
          shelves.set(lp, shelf, number);
          parcels.increment(lp);
          delays.observe(lp, delay);
          bound.add(lp, number % 2 == 1 ? 1 : -1);
          if (number % 2 == 0) deliveries.write(lp, new Delivery(number, delay));
          lp.send(lp.random().nextInt(roads.length), delay);
        }
      }
      """;

  private final Path folder;
  private final Path jar;
  private final Path roads;
  private final Path brake;

  /** All of a run that must not depend on how it was run. */
  public record Answer(String digest, long events, JsonNode metrics, List<String> deliveries) {
    public static Answer in(Folder run) throws IOException {
      JsonNode result = new ObjectMapper().readTree(read(run, "result.json"));
      return new Answer(
          result.get("digest").asText(),
          result.at("/events/committed").asLong(),
          result.get("metrics"),
          read(run, "output/deliveries.csv").lines().toList());
    }

    public static Answer in(Path run) throws IOException {
      return in(Storage.folder(run.toString()));
    }

    @Override
    public String toString() {
      return "%s, %s events, %s, %s rows".formatted(digest, events, metrics, deliveries.size());
    }

    private static String read(Folder run, String name) throws IOException {
      try (InputStream file = run.open(name)) {
        return new String(file.readAllBytes(), UTF_8);
      }
    }
  }

  public Depots(Path folder) throws IOException {
    this.folder = folder;
    jar = jarWithLeastDelay("1");
    roads = Files.writeString(folder.resolve("the roads.txt"), "1\n2\n3\n4\n".repeat(2));
    brake = folder.resolve("brake");
  }

  public Path jarWithLeastDelay(String delay) throws IOException {
    return ModelJar.build(
        folder.resolve("depots " + delay + ".jar"), "Depots", SOURCE.replace("LEAST_DELAY", delay));
  }

  /** Returns the arguments that name the model, followed by the others. */
  public Object[] with(Object... others) {
    return Stream.concat(
            Stream.of("post.Depots", "--jar", jar, "-p", "roads=" + roads, "-p", "brake=" + brake),
            Stream.of(others))
        .toArray();
  }

  public void brake() throws IOException {
    Files.writeString(brake, "");
  }

  public void release() throws IOException {
    Files.deleteIfExists(brake);
  }

  /** Returns the answer of the sequential engine, in this process and without checkpoints. */
  public Answer undisturbed() throws IOException {
    Path out = folder.resolve("undisturbed");
    if (!Files.exists(out)) {
      Outcome.of("run --engine sequential", with("--out", out)).succeeded();
    }
    Answer answer = Answer.in(out);
    assertThat(answer.deliveries()).hasSizeGreaterThan(10_000);
    return answer;
  }
}
