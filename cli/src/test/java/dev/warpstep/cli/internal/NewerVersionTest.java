package dev.warpstep.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of a newer format is refused in one sentence with status 2, and nothing is touched. */
class NewerVersionTest {
  private static final String ADVICE = "reads version 1; use a newer Warpstep";
  private static final String FIELD = "(?<=\"formatVersion\": )1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "runs/phold, result.json, " + FIELD,
    "estimate, result.json, " + FIELD,
    "runs/phold, trace/peer-00001.csv, (?m)1$"
  })
  void aResultOrTrace(String fixture, String file, String version) throws IOException {
    Path copy = Fixtures.copy(fixture, folder);
    replace(copy.resolve(file), version, "2");

    assertRefused(ADVICE, "report", copy);
  }

  @Test
  void aRunThatHasNoResultYet() throws IOException {
    Path run = Fixtures.copy("runs/phold", folder);
    Files.delete(run.resolve("result.json"));
    replace(run.resolve("run.json"), FIELD, "2");

    assertRefused(ADVICE, "report", run);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aManifestIsNotPassedOverHoweverItIsSealed(boolean hasSeal) throws IOException {
    Path run = Fixtures.copy("runs/phold", folder);
    Path newest = extend(run);
    replace(newest.resolve("checkpoint.json"), "\\d(?=,\\s+\"time)", "4");
    if (!hasSeal) {
      Files.delete(newest.resolve("checkpoint.crc32c"));
    }

    assertRefused("reads version 3; use a newer Warpstep", "resume --end 20", run);
  }

  @Test
  void aCheckpointsPartIsNotPassedOver() throws IOException {
    Path run = Fixtures.copy("runs/phold", folder);
    replace(extend(run).resolve("part-00001"), "^WARPCKP\1", "WARPCKP\2");

    assertRefused(ADVICE, "resume --end 20", run);
  }

  @Test
  void anOutputPartIsRefusedBeforeTheRunGoesOn() throws IOException {
    Path run = Fixtures.copy("runs/petri-net", folder);
    Path net = Fixtures.copy("models/press.pnml", folder);
    replace(Fixtures.filesIn(run.resolve("output-parts")).get(0), "^WARPOUT\1", "WARPOUT\2");

    assertRefused(ADVICE, "resume --end 20 -p", "file=" + net, run);
  }

  @Test
  void aNetworkInYamlOrJson() throws IOException {
    Path yaml = Fixtures.copy("models/shop.yaml", folder);
    replace(yaml, "version: 1", "version: 2");
    Path json = Files.writeString(folder.resolve("shop.json"), "{\"new\": 0, \"version\": 2}");

    assertRefused(ADVICE, "run", yaml);
    assertRefused(ADVICE, "run", json);
  }

  @Test
  void aPetriNetsTiming() throws IOException {
    Path net = Fixtures.copy("models/press.pnml", folder);
    replace(net, "version=\"1\"", "version=\"2\"");

    assertRefused("reads version 1", "run", net);
  }

  @ParameterizedTest
  @ValueSource(strings = {"start", "status", "stop"})
  void aClustersRecord(String command) throws IOException {
    Files.createFile(folder.resolve("cluster.lock"));
    Files.writeString(folder.resolve("cluster.json"), "{\"formatVersion\": 2}");

    assertRefused("newer Warpstep", "cluster " + command + " --dir", folder);
  }

  /** Gives a run a second checkpoint, and returns the folder of that one. */
  private static Path extend(Path run) throws IOException {
    Outcome.of("resume --end 15", run).succeeded();
    List<Path> files = Fixtures.filesIn(run.resolve("checkpoints"));
    return files.get(files.size() - 1).getParent();
  }

  private static void replace(Path file, String pattern, String replacement) throws IOException {
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replaceFirst(pattern, replacement), ISO_8859_1);
  }

  private void assertRefused(String words, String command, Object... more) throws IOException {
    Map<Path, String> before = Fixtures.contents(folder);
    Outcome.of(command, more).wasRefusedWith(words);
    assertThat(Fixtures.contents(folder)).isEqualTo(before);
  }
}
