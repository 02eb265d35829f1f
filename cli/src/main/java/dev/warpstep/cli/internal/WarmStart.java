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
      classes: {open: {priority: 1}, other: {}, closed: {reference: pause}}
      stations:
        in: {perClass: {open: {arrivals: {exponential: 4}}}, to: [a, b]}
        a: {service: {exponential: 1}, to: switch}
        b: {service: 1, discipline: processor-sharing, capacity: 5, to: fork}
        switch: {type: class-switch, perClass: {open: {becomes: {open: 0.5, other: 0.5}}}, to: out}
        fork: {type: fork, to: [c, join]}
        c: {service: {gamma: {shape: 2, mean: 1}}, discipline: priority, to: join}
        join: {type: join, to: out}
        pause: {type: delay, service: 1, perClass: {closed: {jobs: 1}}, to: pause}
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
    // This loads the checks that every model of a user goes through.
    execute("verify", network, "--end", "1");
    System.exit(0);
  }

  private static void execute(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    WarpstepCommand.execute(nowhere, nowhere, args);
  }
}
