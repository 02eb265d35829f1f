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

  private static final String NET =
      """
      <pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="g">
        <place id="p"><initialMarking><text>1</text></initialMarking></place>
        <transition id="t"/><arc id="a" source="p" target="t"/>
      </page></net></pnml>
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
    execute("run", Files.writeString(folder.resolve("net.pnml"), NET).toString(), "--end", "1");
    execute("estimate", network, "--end", "10", "--replications", "2");
    System.exit(0);
  }

  private static void execute(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    WarpstepCommand.execute(nowhere, nowhere, args);
  }
}
