package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.warpstep.cli.internal.cluster.TestCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** The command as a process of its own, which can be sent signals. */
public final class Client implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Options for a JVM that spends most of its life starting. */
  public static final String QUICK_START =
      "-XX:TieredStopAtLevel=1 -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  private static final String DEFINITION =
      "warpstep() { exec \"$JAVA\" -XX:+UseSerialGC -XX:-UsePerfData "
          + QUICK_START
          + " -Dorg.slf4j.simpleLogger.defaultLogLevel=error \"-Dwarpstep.daemons=$DAEMONS\" "
          + WarpstepCommand.class.getName()
          + " \"$@\"; }; ";

  private final Process process;
  private final Path out;
  private final Path err;

  private Client(Path folder, String line, Object... more) throws IOException {
    out = Files.createTempFile(folder, "client", ".out");
    err = Files.createTempFile(folder, "client", ".err");
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", DEFINITION + line + " \"$@\"", "sh"));
    Stream.of(more).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("DAEMONS", System.getProperty("warpstep.daemons"));
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Has a shell in the folder run the line, with further arguments that may hold spaces. */
  public static Client start(Path folder, String line, Object... more) throws IOException {
    return new Client(folder, line, more);
  }

  /** Returns the command that an interrupted run printed. */
  public static String resumeCommandOf(Outcome interrupted) {
    String lead = "To go on, run: ";
    assertThat(interrupted.err()).contains(lead);
    assertThat(interrupted.status()).isEqualTo(1);
    return interrupted.err().substring(interrupted.err().indexOf(lead) + lead.length()).strip();
  }

  /** Returns a wait that outlasts a stalled machine. */
  public static ConditionFactory patiently() {
    return await().atMost(PATIENCE).pollDelay(Duration.ZERO);
  }

  /** Waits for the condition, and fails if the process ends first. */
  public void runsUntil(Callable<Boolean> condition) {
    patiently()
        .pollInterval(Duration.ofMillis(2))
        .failFast(() -> assertThat(process.isAlive()).as(Files.readString(err)).isTrue())
        .until(condition);
  }

  public void runsUntilItSays(String words) {
    runsUntil(() -> Files.readString(err).contains(words));
  }

  /** A shell's background jobs and their children ignore SIGINT; there, SIGTERM stands in. */
  public void pressCtrlC() throws IOException, InterruptedException {
    boolean ignored = new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() == 0;
    signal(ignored ? "TERM" : "INT");
  }

  public void signal(String name) throws IOException, InterruptedException {
    TestCluster.signal(process.toHandle(), name);
  }

  public Outcome finish() throws IOException, InterruptedException {
    return new Outcome(process.waitFor(), Files.readString(out), Files.readString(err));
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
