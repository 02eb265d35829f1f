package dev.warpstep.cli.internal.cluster;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Versions;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * The record of what a start has made and a stop must remove.
 *
 * @param sharedFolder the cluster's folder on another file system, or empty
 */
record ClusterRecord(int formatVersion, String sharedFolder, List<DaemonProcess> daemons) {
  private static final int VERSION = 1;
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL));

  static ClusterRecord of(String sharedFolder, List<DaemonProcess> daemons) {
    return new ClusterRecord(VERSION, sharedFolder, daemons);
  }

  static ClusterRecord read(Path file) throws IOException {
    try {
      JsonNode tree = MAPPER.readTree(Files.readAllBytes(file));
      int version = tree.path(Versions.FIELD).asInt();
      if (version != VERSION) {
        throw new InvalidInputException(
            file
                + (version > VERSION
                    ? " cannot be read: " + Versions.unknown(version, VERSION)
                    : " is damaged."));
      }
      return MAPPER.treeToValue(tree, ClusterRecord.class);
    } catch (JacksonException | CharConversionException e) {
      throw new InvalidInputException(file + " is damaged.", e);
    }
  }

  void write(Path file) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.write(draft, MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(this));
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
