package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.queueing.jmt.JmtReader;
import dev.warpstep.models.internal.queueing.jmt.experiment.Choices;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.yaml.YamlReader;
import java.util.Locale;

/** Reads a network in the format that its file's name shows. */
public final class NetworkFiles {
  private NetworkFiles() {}

  /** Reads a file of JMT's, or else YAML or JSON. */
  public static Network read(InputFile file, Choices choices) {
    String name = file.name().toLowerCase(Locale.ROOT);
    return name.endsWith(".jsimg") || name.endsWith(".jsimw")
        ? JmtReader.read(file, choices)
        : YamlReader.read(file);
  }
}
