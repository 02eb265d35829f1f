package dev.warpstep.internal.bsp.control;

import dev.warpstep.Exchange;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import java.util.List;

/**
 * What every task is told once all have started.
 *
 * @param program the name of the {@link TaskProgram}
 * @param addresses where each task listens
 */
public record Assignment(
    String program, Exchange exchange, int peers, List<String> addresses, Frame input) {
  static Assignment read(Frame frame) {
    FrameReader in = new FrameReader(frame);
    return new Assignment(
        Bytes.readText(in),
        Exchange.valueOf(Bytes.readText(in)),
        (int) in.next(),
        List.of(Bytes.readText(in).split(" ", -1)),
        in.nextFrame());
  }

  public TaskLayout layout() {
    return new TaskLayout(peers, addresses.size());
  }

  Frame toFrame() {
    Frame frame = Bytes.ofText(program);
    Bytes.writeText(exchange.name(), frame);
    frame.add(peers);
    Bytes.writeText(String.join(" ", addresses), frame);
    frame.addFrame(input);
    return frame;
  }
}
