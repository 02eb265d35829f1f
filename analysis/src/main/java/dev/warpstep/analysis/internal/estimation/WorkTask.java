package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.Simulation;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * A distributor's peer in a cluster's task. It reports each answer at once, so none dies with it.
 */
public final class WorkTask implements TaskProgram {
  /** Takes the place of a piece's number in a report. */
  private static final int WARNING = -1;

  static void readReport(Frame report, ObjIntConsumer<Frame> answers, Consumer<String> warnings) {
    FrameReader in = new FrameReader(report);
    int piece = (int) in.next();
    if (piece == WARNING) {
      warnings.accept(Bytes.readText(in));
    } else {
      answers.accept(in.nextFrame(), piece);
    }
  }

  static Frame pack(PreparedSimulation prepared, Pieces share) {
    Frame frame = new Frame();
    prepared.write(frame);
    share.write(frame);
    return frame;
  }

  @Override
  public Frame run(Frame input, Task task) throws IOException {
    FrameReader in = new FrameReader(input);
    PreparedSimulation prepared = PreparedSimulation.read(in, task.classLoader());
    Simulation alone =
        prepared.alone(
            warning -> {
              Frame report = new Frame();
              report.add(WARNING);
              Bytes.writeText(warning, report);
              task.report(report);
            });
    Pieces.read(in, task.classLoader())
        .run(
            alone,
            task.transport(),
            task::stopRequested,
            (answer, piece) -> {
              Frame report = new Frame();
              report.add(piece);
              report.addFrame(answer);
              task.report(report);
            });
    return new Frame();
  }
}
