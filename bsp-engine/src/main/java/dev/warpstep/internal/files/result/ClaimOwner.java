package dev.warpstep.internal.files.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.warpstep.internal.base.text.Versions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The process that has claimed a folder.
 *
 * @param host its machine's name, for people
 * @param pidSpace tells apart the machines and containers within which a process id has a meaning
 * @param pid its id
 * @param startTicks when it started, which tells it from a later process of that id; empty if
 *     unknown
 */
record ClaimOwner(String host, String pidSpace, long pid, String startTicks) {
  private static final int FORMAT_VERSION = 1;

  /** The place of the start time in /proc/PID/stat, counted from the state. */
  private static final int START_FIELD = 19;

  private static final Supplier<ClaimOwner> SELF = Suppliers.memoize(ClaimOwner::describeSelf);

  static ClaimOwner self() {
    return SELF.get();
  }

  static ClaimOwner read(Fields fields) {
    fields.requireVersion(FORMAT_VERSION);
    return new ClaimOwner(
        fields.text("host"),
        fields.text("pidSpace"),
        fields.whole("pid"),
        fields.text("startTicks"));
  }

  String toJson() {
    return Json.text(
            Json.object()
                .put(Versions.FIELD, FORMAT_VERSION)
                .put("host", host)
                .put("pidSpace", pidSpace)
                .put("pid", pid)
                .put("startTicks", startTicks))
        + "\n";
  }

  /** Returns whether the system can be asked if the process lives. */
  boolean isOnThisMachine() {
    return pidSpace.equals(self().pidSpace);
  }

  boolean isAlive() {
    return ProcessHandle.of(pid).isPresent() && startTicks.equals(startTicksOf(pid));
  }

  @Override
  public String toString() {
    return "process " + pid + " on " + host;
  }

  private static ClaimOwner describeSelf() {
    long pid = ProcessHandle.current().pid();
    String host = kernelValue("sys/kernel/hostname").orElseGet(ClaimOwner::resolvedHost);
    String pidSpace =
        host + " " + kernelValue("sys/kernel/random/boot_id").orElse("") + " " + pidNamespace();
    return new ClaimOwner(host, pidSpace.strip(), pid, startTicksOf(pid));
  }

  /** Java's own start time follows the wall clock, and so differs between those who ask. */
  private static String startTicksOf(long pid) {
    return kernelValue(pid + "/stat")
        .map(stat -> Splitter.on(' ').splitToList(stat.substring(stat.lastIndexOf(')') + 2)))
        // A killed process stays as a zombie until its parent asks after it.
        .filter(fields -> !fields.get(0).equals("Z"))
        .map(fields -> fields.get(START_FIELD))
        .orElse("");
  }

  private static Optional<String> kernelValue(String name) {
    try {
      return Optional.of(new String(Files.readAllBytes(Path.of("/proc", name)), UTF_8).strip());
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  private static String pidNamespace() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
    } catch (IOException notLinux) {
      return "";
    }
  }

  private static String resolvedHost() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
