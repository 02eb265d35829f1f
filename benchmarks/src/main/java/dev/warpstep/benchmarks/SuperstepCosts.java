package dev.warpstep.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the CPU time of a superstep for each peer, on real clusters of this machine. */
@Command(name = "supersteps", mixinStandardHelpOptions = true, showDefaultValues = true)
final class SuperstepCosts implements Callable<Integer> {
  private static final Pattern SHAPE =
      Pattern.compile("(released )?(\\d+)/(\\d+)(?:\\+(\\d+))?( encrypted)?");

  @Option(
      names = "--released",
      paramLabel = "LAUNCHER",
      description = "The warpstep launcher of an earlier release.")
  private @Nullable Path released;

  @Option(names = "--supersteps", description = "The length of a run, half of which is warm-up.")
  private int supersteps = 60_000;

  @Option(names = "--rounds", description = "Runs of each shape.")
  private int rounds = 3;

  @Parameters(
      paramLabel = "SHAPE",
      description = "'[released ]PEERS/PROCESSES[+FAN-OUT][ encrypted]'. Ratios are to the first.")
  private List<String> shapes = List.of("4/4", "64/16");

  private record Shape(boolean released, int peers, int processes, int fanOut, boolean encrypted) {
    static Shape parse(String text) {
      Matcher parts = SHAPE.matcher(text);
      if (!parts.matches()) {
        throw new InvalidInputException("'" + text + "' is no shape, such as 64/16.");
      }
      Shape shape =
          new Shape(
              parts.group(1) != null,
              Integer.parseInt(parts.group(2)),
              Integer.parseInt(parts.group(3)),
              Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "0")),
              parts.group(5) != null);
      if (shape.processes == 0
          || shape.peers % shape.processes != 0
          || (shape.released && shape.peers != shape.processes)) {
        throw new InvalidInputException(
            "In '" + text + "' each process must have equally many peers, and one if released.");
      }
      return shape;
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Shape> parsed = shapes.stream().map(Shape::parse).toList();
    double[][] micros = new double[parsed.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < parsed.size(); i++) {
        micros[i][round] = measure(parsed.get(i));
      }
    }
    System.out.println(Spread.heading("CPU for each peer and superstep", "microseconds"));
    for (int i = 0; i < parsed.size(); i++) {
      System.out.println(Spread.of(micros[i]).row(shapes.get(i), Spread.of(micros[0])));
    }
    return 0;
  }

  private double measure(Shape shape) throws IOException, InterruptedException {
    if (shape.released() && released == null) {
      throw new InvalidInputException("A released shape needs --released.");
    }
    String launcher = shape.released() ? String.valueOf(released) : Commands.launcher();
    try (Scratch scratch = Scratch.create()) {
      run(
          launcher,
          scratch,
          "cluster start --dir cluster --grooms 1 --tasks-per-groom " + shape.peers());
      try {
        configure(shape, scratch.folder().resolve("cluster/conf/hama-site.xml"));
        // So many processes would take too long. The short run includes some JIT compilation.
        int ticks = shape.processes() > 16 ? supersteps / 20 : supersteps;
        String options =
            "-p lps=%s -p fanOut=%s -p ticks=%s --peers %s"
                .formatted(shape.peers(), shape.fanOut(), ticks, shape.peers());
        JsonNode result =
            new ObjectMapper()
                .readTree(
                    run(
                        launcher,
                        scratch,
                        "run %s %s --engine async --optimism 0 --checkpoint-every 1e9 --json --conf cluster/conf --jar"
                            .formatted(SuperstepProbe.class.getName(), options),
                        Commands.file("benchmarks/target/classes")));
        return result.at("/metrics/" + SuperstepProbe.METRIC + "/mean").asDouble()
            * ticks
            / result.at("/supersteps/total").asDouble()
            * shape.processes()
            / shape.peers();
      } finally {
        run(launcher, scratch, "cluster stop --dir cluster");
      }
    }
  }

  private static void configure(Shape shape, Path site) throws IOException {
    Configuration settings = new Configuration(false);
    settings.addResource(site.toUri().toURL());
    settings.setInt("warpstep.peers.per.task", shape.peers() / shape.processes());
    settings.setBoolean("warpstep.encrypt", shape.encrypted());
    settings.setInt("warpstep.silence.seconds", 120);
    try (OutputStream out = Files.newOutputStream(site)) {
      settings.writeXml(out);
    }
  }

  private static String run(String launcher, Scratch scratch, String line, String... more)
      throws IOException, InterruptedException {
    List<String> command =
        Lists.newArrayList(
            Iterables.concat(List.of(launcher), Commands.words(line), List.of(more)));
    Path errors = scratch.folder().resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(scratch.folder().toFile())
            .redirectError(errors.toFile())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("'" + line + "' failed: " + Files.readString(errors));
    }
    return printed;
  }
}
