package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Transport;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** Pieces of one work by their numbers. The peers take them in turn. */
record Pieces(Class<? extends NumberedWork> work, Frame input, List<Integer> numbers) {
  /** Does one peer's pieces, and passes on each answer with its number. */
  void run(
      Simulation alone,
      Transport transport,
      BooleanSupplier stopWanted,
      ObjIntConsumer<Frame> answers) {
    NumberedWork worker = createWorker();
    worker.prepare(alone.stopWhen(stopWanted), input.copy());
    for (int index = transport.peer(); index < numbers.size(); index += transport.peers()) {
      Frame answer = worker.run(numbers.get(index));
      // The piece may have been cut short.
      if (stopWanted.getAsBoolean()) {
        throw new SimulationException("The estimation was stopped before it had an answer.");
      }
      answers.accept(answer.copy(), numbers.get(index));
    }
  }

  void write(Frame frame) {
    Bytes.writeText(work.getName(), frame);
    frame.addFrame(input);
    frame.add(numbers.size());
    numbers.forEach(frame::add);
  }

  static Pieces read(FrameReader in, ClassLoader loader) {
    String name = Bytes.readText(in);
    try {
      Class<? extends NumberedWork> work =
          Class.forName(name, false, loader).asSubclass(NumberedWork.class);
      Frame input = in.nextFrame();
      int count = (int) in.next();
      return new Pieces(work, input, Stream.generate(() -> (int) in.next()).limit(count).toList());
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
