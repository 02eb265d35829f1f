package dev.warpstep.benchmarks;

import dev.warpstep.analysis.internal.papers.Work;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Keeps one core busy until its input ends, so that it cannot outlive the benchmark. */
public final class BusyProcess {
  private BusyProcess() {}

  /** Returns once the process is busy. */
  static Process start() throws IOException {
    Process process =
        new ProcessBuilder(Commands.java(List.of(), BusyProcess.class, List.of())).start();
    if (process.getInputStream().read() < 0) {
      throw new IOException("The busy process did not start.");
    }
    return process;
  }

  /** Prints a line once it is busy. */
  public static void main(String[] arguments) throws IOException {
    Thread worker = new Thread(BusyProcess::spin);
    worker.setDaemon(true);
    worker.start();
    System.out.println("busy");
    System.in.transferTo(OutputStream.nullOutputStream());
  }

  private static void spin() {
    // No step turns another value into 0.
    long value = 1;
    while (value != 0) {
      value = Work.perform(value, Work.TEN_MICROSECONDS);
    }
  }
}
