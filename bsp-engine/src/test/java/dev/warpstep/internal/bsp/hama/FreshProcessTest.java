package dev.warpstep.internal.bsp.hama;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Exchange;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a whole process that runs jobs leaves behind and reaches out for. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class FreshProcessTest {
  @TempDir Path root;

  @Test
  void aProcessEndsByItselfWithoutLogLinesLookupsCommandsOrTemporaryFiles() throws Exception {
    Path conf = Path.of(System.getProperty("warpstep.root"), "conf/local");
    Path work = Files.createDirectory(root.resolve("work"));
    Path output = root.resolve("output");
    // A lookup of any host would wait for ever to read this pipe.
    Path hosts = root.resolve("hosts");
    assertThat(new ProcessBuilder("mkfifo", hosts.toString()).start().waitFor()).isZero();
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "-Djdk.net.hosts.file=" + hosts,
            "-Djava.io.tmpdir=" + work,
            "-Dwarpstep.conf=" + conf,
            "-cp",
            conf + File.pathSeparator + System.getProperty("java.class.path"),
            Main.class.getName());
    builder.environment().clear();
    builder.environment().put("PATH", work.toString());
    Process process =
        builder
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(60, SECONDS)).as("the process ended").isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(output).hasContent("[0, 1, 2]\n[0, 1, 2]\n[result]");
    assertThat(work.toFile().list()).containsExactly("out");
  }

  static final class Main {
    public static void main(String[] args) throws IOException {
      HamaRuntime runtime = HamaRuntime.local();
      for (Exchange exchange : Exchange.values()) {
        System.out.println(runtime.run("test", 3, exchange, PeerPrograms.allToAll(1, 5)));
      }
      Folder out = runtime.folder("out");
      out.create("result").close();
      System.out.println(out.list());
    }
  }
}
