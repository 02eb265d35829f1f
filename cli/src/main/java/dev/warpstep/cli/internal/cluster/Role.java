package dev.warpstep.cli.internal.cluster;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A kind of daemon, and how to start its JVM. */
public enum Role {
  ZOOKEEPER,
  MASTER,
  GROOM;

  private static final String MAIN = "dev.warpstep.internal.hama.daemon.Daemon";
  private static final String DAEMON_CLASSES = "warpstep.daemons";
  private static final List<String> JVM_OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+ExitOnOutOfMemoryError",
          "-Xms16m",
          "-Xmx512m",
          // Newer JDKs warn of what Hadoop does. Java 17 accepts these forms too.
          "--enable-native-access=ALL-UNNAMED",
          "-Dsun.misc.unsafe.memory.access=allow");

  /** Runs the daemon on this process's streams, and returns its exit status. It ends with us. */
  public int runInForeground(Path conf) throws IOException {
    if (!holdsSite(conf)) {
      throw new InvalidInputException("There is no " + SiteFiles.NAME + " in " + conf + ".");
    }
    Process daemon =
        new ProcessBuilder(command(conf, "-Dwarpstep.daemon.attached=true"))
            .inheritIO()
            .redirectInput(ProcessBuilder.Redirect.PIPE)
            .start();
    return daemon.onExit().join().exitValue();
  }

  /** The option comes first, as the system may show only the start of a command line. */
  List<String> command(Path conf, String option) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(option);
    command.addAll(JVM_OPTIONS);
    command.addAll(List.of("-cp", classPath(conf), MAIN, toString()));
    return command;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }

  /** Tasks inherit it, in another working folder. This process's own settings are left out. */
  private static String classPath(Path conf) {
    String daemons = System.getProperty(DAEMON_CLASSES);
    if (daemons == null) {
      throw new InvalidInputException(
          "The system property "
              + DAEMON_CLASSES
              + " must name the daemons' jar, as ./warpstep does.");
    }
    Stream<Path> libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(entry -> !holdsSite(entry));
    return Stream.concat(Stream.of(conf, Path.of(daemons)), libraries)
        .map(entry -> entry.toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static boolean holdsSite(Path folder) {
    return Files.isRegularFile(folder.resolve(SiteFiles.NAME));
  }
}
