package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real script in an empty project, with stand-ins for Java and Maven. */
@Tag("slow")
class LauncherTest {
  private static final String BUILDER = "distribution/build-on-demand.sh";

  @TempDir Path folder;
  private Path root;
  private Path link;

  @BeforeEach
  void createProject() throws IOException {
    root = folder.toRealPath().resolve("a project");
    for (String module : List.of("bsp-engine", "daemons", "models", "analysis", "cli")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    Files.createFile(root.resolve("pom.xml"));
    Files.createDirectory(root.resolve("distribution"));
    for (String script : List.of("warpstep", BUILDER)) {
      Files.copy(
          Path.of(System.getProperty("warpstep.root"), script),
          root.resolve(script),
          StandardCopyOption.COPY_ATTRIBUTES);
    }
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a project/warpstep"));
    installJava("17.0.2+8");
    install("mvn", "echo 'maven ran'");
  }

  @Test
  void passesArgumentsAndOptionsOnThroughALink() throws Exception {
    Outcome outcome = finish(launch("run", "two words", "*")).succeeded();

    assertThat(outcome.out().lines())
        .contains("-Dwarpstep.conf=" + root + "/conf/local", "-Xmx1g", "-Dmine=1")
        .endsWith(WarpstepCommand.class.getName(), "run", "two words", "*")
        .doesNotContain("maven ran");
  }

  @Test
  void buildsAgainOnlyAfterAChange() throws Exception {
    assertThat(finish(launch()).err()).contains("maven ran");
    assertThat(finish(launch()).err()).isEmpty();

    Files.setLastModifiedTime(
        root.resolve("models/src/main"), FileTime.from(Instant.now().plusSeconds(5)));

    assertThat(finish(launch()).err()).contains("maven ran");
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    install("mvn", "sleep 0.5; echo 'maven ran'");
    Process first = launch();
    Process second = launch();

    assertThat(finish(first).succeeded().err() + finish(second).succeeded().err())
        .containsOnlyOnce("maven ran");
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
    install("mvn", "exit 1");
    Outcome failed = finish(launch());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();

    install("mvn", "echo 'maven ran'");

    assertThat(finish(launch()).succeeded().err()).contains("maven ran");
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402-b06, 8", "11.0.22+7, 11"})
  void refusesAnOldJava(String version, int release) throws Exception {
    installJava(version);

    assertThat(finish(launch()).err()).contains("needs Java 17", "is Java " + release + ";");
  }

  @Test
  void aLauncherCopiedAwayFromItsLibrariesSaysSo() throws Exception {
    Files.delete(root.resolve(BUILDER));

    assertThat(finish(launch()).err()).contains("no lib folder in '" + root).hasLineCount(1);
  }

  @Test
  void refusesAFolderThatNoClassPathCanName() throws Exception {
    link = Files.move(root, folder.resolve("a:b")).resolve("warpstep");

    assertThat(finish(launch()).err()).contains("a path with a colon").hasLineCount(1);
  }

  private void installJava(String version) throws IOException {
    install(
        "java",
        "if [ \"$1\" = -fullversion ]; then echo 'openjdk full version \""
            + version
            + "\"' >&2; else printf '%s\\n' \"$@\"; fi");
  }

  private void install(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private Process launch(String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(link.toString()), Stream.of(args)).toList());
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("WARPSTEP_JAVA_OPTS", "-Xmx1g -Dmine=1");
    return builder.start();
  }

  private static Outcome finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }
}
