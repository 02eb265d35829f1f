package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.Exchange;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.Programs;
import dev.warpstep.internal.bsp.job.TaskProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One job that a master runs for a client, to which it passes all that the tasks say. */
public final class RelayedJob implements MasterProgram {
  static Request request(Job job) {
    Frame frame = Bytes.ofText(job.name());
    frame.add(job.peers());
    frame.add(job.apart() ? 1 : 0);
    Bytes.writeText(job.exchange().name(), frame);
    Bytes.writeText(job.program().getName(), frame);
    frame.addFrame(job.input());
    return new Request(
        job.name(),
        RelayedJob.class,
        frame,
        job.peers(),
        job.apart() || job.exchange() == Exchange.HAMA,
        Stream.concat(job.userClasses().stream(), Stream.of(job.program())).toList(),
        List.of(),
        Request.Attendance.REQUIRED);
  }

  static List<Frame> resultsIn(Frame answer) {
    List<Frame> results = new ArrayList<>();
    for (FrameReader in = new FrameReader(answer); in.remaining() > 0; ) {
      results.add(in.nextFrame());
    }
    return results;
  }

  @Override
  public Answer run(Frame request, Host host) {
    FrameReader in = new FrameReader(request);
    Job job =
        new Job(
            Bytes.readText(in),
            (int) in.next(),
            in.next() == 1,
            Exchange.valueOf(Bytes.readText(in)),
            Programs.find(Bytes.readText(in), TaskProgram.class, RelayedJob.class.getClassLoader()),
            in.nextFrame(),
            List.of(),
            host);
    Frame answer = new Frame();
    host.containers().run(job).forEach(answer::addFrame);
    return new Answer(answer, "Its client has the results.", false);
  }
}
