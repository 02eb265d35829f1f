package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A range of pieces, which the peers take in turn like cards that are dealt. */
record PieceRange(Class<? extends NumberedWork> work, Frame input, int firstPiece, int pieces) {
  /** Does one peer's pieces, and returns their answers in one frame. */
  Frame run(PreparedSimulation prepared, Transport transport, BooleanSupplier stopWanted) {
    NumberedWork worker = createWorker();
    worker.prepare(prepared.alone().stopWhen(stopWanted), input.copy());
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

  static PieceRange read(FrameReader in, ClassLoader loader) {
    String name = Bytes.readText(in);
    try {
      Class<? extends NumberedWork> work =
          Class.forName(name, false, loader).asSubclass(NumberedWork.class);
      return new PieceRange(work, in.nextFrame(), (int) in.next(), (int) in.next());
    } catch (ClassNotFoundException e) {
      throw new SimulationException("The class " + name + " did not reach the task.", e);
    }
  }

  private NumberedWork createWorker() {
    try {
      return work.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot create the work " + work.getName(), e);
    }
  }
}
