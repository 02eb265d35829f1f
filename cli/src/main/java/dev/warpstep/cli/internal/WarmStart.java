package dev.warpstep.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Takes the everyday commands through tiny models, so that the launcher can archive the classes
 * that they load.
 */
public final class WarmStart {
  private static final String NETWORK =
      """
      version: 1
      stations:
        in: {arrivals: {exponential: 2}, to: [a, b]}
        a: {service: {exponential: 1}, to: out}
        b: {service: 1, to: out}
        out: sink
      """;

  private WarmStart() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    String network = Files.writeString(folder.resolve("network.yaml"), NETWORK).toString();
    execute(
        "compare",
        "closed-network",
        "-p",
        "lps=4",
        "--end",
        "10",
        "--peers",
        "2",
        "--out",
        folder.resolve("compare").toString());
    execute("run", network, "--end", "100", "--out", folder.resolve("run").toString());
    execute("run", "phold", "--end", "1", "--engine", "sequential", "--json");
    execute("estimate", network, "--end", "10", "--replications", "2");
    System.exit(0);
  }

  private static void execute(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    WarpstepCommand.execute(nowhere, nowhere, args);
  }
}
