package dev.warpstep.cli.internal.option;

import com.google.common.primitives.Ints;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Yarn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that send jobs to YARN. */
final class YarnOptions {
  private static final long MEGABYTE = 1 << 20;

  @Option(
      names = "--yarn",
      description = "Run on the YARN cluster that --conf or HADOOP_CONF_DIR describes.")
  private boolean yarn;

  @Option(names = "--queue", paramLabel = "NAME", description = "YARN's queue (default: default).")
  private @Nullable String queue;

  @Option(
      names = "--container-memory",
      paramLabel = "SIZE",
      description = "Each container's memory, such as 4g (default: its cores' share of a node).")
  private @Nullable String memory;

  @Option(
      names = "--container-cores",
      paramLabel = "N",
      description =
          "Each container's cores, and so its peers (default: the most that YARN allows).")
  private @Nullable String cores;

  @Option(
      names = "--java-home",
      paramLabel = "DIR",
      description = "A JDK 17 or newer on YARN's nodes (default: their JAVA_HOME).")
  private @Nullable String javaHome;

  @Option(
      names = "--encrypt",
      description = "Encrypt the traffic between the job's processes on YARN.")
  private boolean encrypt;

  @Spec private CommandSpec command = CommandSpec.create();

  Optional<Yarn> options() {
    Yarn options =
        Yarn.defaults().onNotice(notice -> command.commandLine().getErr().println(notice));
    options = queue == null ? options : options.queue(queue);
    options = memory == null ? options : options.containerMemory(megabytes(memory));
    options =
        cores == null
            ? options
            : options.containerCores(OptionValues.wholeInt("--container-cores", cores));
    options = javaHome == null ? options : options.javaHome(javaHome);
    options = encrypt ? options.encrypt(true) : options;
    if (!yarn && !options.settings().isEmpty()) {
      throw new InvalidInputException(
          "--queue, --container-memory, --container-cores, --java-home and --encrypt need --yarn.");
    }
    return yarn ? Optional.of(options) : Optional.empty();
  }

  /** Returns the options as they were given. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (!option.originalStringValues().isEmpty() || Boolean.TRUE.equals(option.getValue())) {
        words.add(option.longestName());
        words.addAll(option.arity().max() == 0 ? List.of() : option.originalStringValues());
      }
    }
    return words;
  }

  /** A plain number is in MB, as in YARN's own settings. */
  private static int megabytes(String size) {
    return size.matches("\\d+")
        ? OptionValues.wholeInt("--container-memory", size)
        : Ints.saturatedCast(OptionValues.bytes("--container-memory", size) / MEGABYTE);
  }
}
