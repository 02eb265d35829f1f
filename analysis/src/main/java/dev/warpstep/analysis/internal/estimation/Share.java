package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.run.client.Blueprint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A range of pieces, which the peers take in turn like cards that are dealt. */
record Share(Class<? extends Piecework> work, Frame input, int firstPiece, int pieces) {
  /** Does one peer's pieces, and returns their answers in one frame. */
  Frame run(Blueprint blueprint, Transport transport, BooleanSupplier stopWanted) {
    Piecework worker = createWorker();
    worker.prepare(blueprint.alone().stopWhen(stopWanted), input.copy());
    Frame answers = new Frame();
    for (long piece = transport.peer(); piece < pieces; piece += transport.peers()) {
      answers.addFrame(worker.run(firstPiece + (int) piece));
      if (stopWanted.getAsBoolean()) {
        throw new SimulationException("The estimation was stopped before it had an answer.");
      }
    }
    return answers;
  }

  /** Puts the answers of all peers in the order of their pieces. */
  List<Frame> collect(List<Frame> ofPeers) {
    List<FrameReader> readers = ofPeers.stream().map(FrameReader::new).toList();
    List<Frame> answers = new ArrayList<>(pieces);
    for (int piece = 0; piece < pieces; piece++) {
      answers.add(readers.get(piece % readers.size()).nextFrame());
    }
    return answers;
  }

  void write(Frame frame) {
    Bytes.writeText(work.getName(), frame);
    frame.addFrame(input);
    frame.add(firstPiece);
    frame.add(pieces);
  }

  static Share read(FrameReader in, ClassLoader loader) {
    String name = Bytes.readText(in);
    try {
      Class<? extends Piecework> work =
          Class.forName(name, false, loader).asSubclass(Piecework.class);
      return new Share(work, in.nextFrame(), (int) in.next(), (int) in.next());
    } catch (ClassNotFoundException e) {
      throw new SimulationException("The class " + name + " did not reach the task.", e);
    }
  }

  private Piecework createWorker() {
    try {
      return work.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot create the work " + work.getName(), e);
    }
  }
}
