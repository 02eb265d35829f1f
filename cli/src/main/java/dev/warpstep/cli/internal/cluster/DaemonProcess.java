package dev.warpstep.cli.internal.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A daemon in the background.
 *
 * @param token a random word on its command line, which tells it from a later holder of its pid
 */
public record DaemonProcess(String name, String address, long pid, String token) {
  private static final Path SETSID = Path.of("/usr/bin/setsid");

  static DaemonProcess start(Role role, String name, String address, Path conf, Path log)
      throws IOException {
    String token = UUID.randomUUID().toString();
    List<String> command = new ArrayList<>();
    // In a session of its own, it is spared the Ctrl-C that is meant for a later command.
    if (Files.isExecutable(SETSID)) {
      command.add(SETSID.toString());
    }
    command.addAll(role.command(conf, option(token)));
    Process process =
        new ProcessBuilder(command)
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    return new DaemonProcess(name, address, process.pid(), token);
  }

  /** Returns the process, if it still runs. */
  public Optional<ProcessHandle> handle() {
    return ProcessHandle.of(pid)
        .filter(process -> process.info().commandLine().orElse("").contains(option(token)));
  }

  private static String option(String token) {
    return "-Dwarpstep.daemon.token=" + token;
  }
}
