package dev.warpstep.cli.internal.option;

import picocli.CommandLine.Option;

/** A subcommand's option for its help. Picocli's standard one would bring --version along. */
public final class HelpOption {
  @Option(
      names = {"-h", "--help"},
      order = 101,
      usageHelp = true,
      description = "Show this help.")
  boolean wanted;
}
