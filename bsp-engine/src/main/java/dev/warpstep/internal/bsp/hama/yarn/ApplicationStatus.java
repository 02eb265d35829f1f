package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Labels;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;

/**
 * What YARN says of an application.
 *
 * @param progress the share of the work that is done
 * @param diagnostics why it waits or how it ended, on one line
 * @param lostItsMaster whether it failed with no word from its master
 */
public record ApplicationStatus(
    String id,
    String name,
    String queue,
    State state,
    double progress,
    String diagnostics,
    boolean lostItsMaster) {
  private static final int LONGEST_DIAGNOSTICS = 800;

  /** Where an application stands. */
  public enum State {
    WAITING,
    RUNNING,
    SUCCEEDED,
    STOPPED,
    FAILED
  }

  static ApplicationStatus of(ApplicationReport report) {
    boolean lost = report.getYarnApplicationState() == YarnApplicationState.FAILED;
    String said = Strings.nullToEmpty(report.getDiagnostics());
    return new ApplicationStatus(
        report.getApplicationId().toString(),
        report.getName(),
        report.getQueue(),
        stateOf(report),
        report.getProgress(),
        lost ? explainExit(said) : said.strip(),
        lost);
  }

  /** Keeps what matters of YARN's long account of a container's end. */
  static String explainExit(String diagnostics) {
    String line =
        diagnostics
            .replaceAll("(?s)For more detailed output.*", "")
            .lines()
            .map(text -> text.replaceAll("\\[\\d{4}-[-\\d :.]+]", "").strip())
            .filter(
                text ->
                    !text.matches(
                        "|at .*|Last \\d+ bytes of .*|Container id: .*|Exit code: .*|\\.\\.\\. \\d+ more"))
            .distinct()
            .collect(Collectors.joining(" "));
    boolean blamesJava =
        Stream.of("UnsupportedClassVersionError", "Unrecognized", "exit code 127")
            .anyMatch(line::contains);
    return Ascii.truncate(line, LONGEST_DIAGNOSTICS, "...")
        + (blamesJava ? " The nodes need a JDK 17 or newer; --java-home says where it is." : "");
  }

  public boolean hasEnded() {
    return state != State.WAITING && state != State.RUNNING;
  }

  /** Says how it ended. */
  public String sentence() {
    return id
        + " "
        + (state == State.STOPPED ? "was stopped" : Labels.of(state))
        + ": "
        + diagnostics;
  }

  public SimulationException failure() {
    return new SimulationException(sentence());
  }

  private static State stateOf(ApplicationReport report) {
    return switch (report.getYarnApplicationState()) {
      case RUNNING -> State.RUNNING;
      case FINISHED, FAILED, KILLED ->
          switch (report.getFinalApplicationStatus()) {
            case SUCCEEDED -> State.SUCCEEDED;
            case KILLED -> State.STOPPED;
            default -> State.FAILED;
          };
      default -> State.WAITING;
    };
  }
}
