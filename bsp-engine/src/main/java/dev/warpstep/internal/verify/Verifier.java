package dev.warpstep.internal.verify;

import dev.warpstep.DivergenceException;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.Verification;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.inspection.OutsideState;
import dev.warpstep.internal.model.inspection.StateGuard;
import dev.warpstep.internal.model.inspection.UnrepeatableCalls;
import dev.warpstep.internal.model.recording.TranscribedModel;
import dev.warpstep.internal.model.recording.TranscriptListener;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.internal.run.driver.RollbackRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs a model in several ways, and stops at the first call that differs from the first run's. */
public final class Verifier {

  /** A window of this share of the run causes many rollbacks, and still ends soon. */
  private static final double WIDE_WINDOW = 0.02;

  private static final double NARROW_WINDOW = 0.001;

  private static final int MOST_CAUSES_NAMED = 3;
  private static final String UNKNOWN_CAUSE =
      "the model depends on more than its LP's state, its event and lp.random(), such as another"
          + " random generator, identity hash codes or a file";

  private final Simulation simulation;
  private final PreparedSimulation original;
  private final List<String> unrepeatableCalls;
  private final ReferenceCalls referenceCalls = new ReferenceCalls();
  private final List<String> runs = new ArrayList<>();

  private Verifier(Simulation simulation) {
    this.simulation = simulation;
    original = PreparedSimulation.of(simulation);
    unrepeatableCalls = UnrepeatableCalls.in(original.definition());
  }

  /** See {@link Simulation#verify(int)}. */
  public static Verification verify(Simulation simulation, int events) {
    if (events < 1) {
      throw new InvalidInputException(
          "The events to verify must be 1 or more, not " + events + ".");
    }
    try {
      return new Verifier(simulation).run(events);
    } catch (SimulationException failure) {
      OutsideState change = OutsideState.behind(failure);
      if (change == null) {
        throw failure;
      }
      throw new DivergenceException(change.sentence(), -1, Double.NaN, change.variable());
    }
  }

  private Verification run(int events) {
    Simulation first =
        watched(original, referenceCalls.learning())
            .stopWhen(() -> referenceCalls.events() >= events || hasFinding());
    Result reference = attempt("sequentially", first::run);
    double end =
        reference.stopReason() == StopReason.INTERRUPTED ? reference.time() : original.run().end();
    repeat(
        "with every event rolled back and run again",
        reference,
        again -> RollbackRun.run(again.end(end).stopWhen(this::hasFinding)));
    // Only the conservative engines check every link and promise, and one peer is enough.
    repeat(
        "with its links and promises checked",
        reference,
        again -> Lockstep.run(again.end(end).engine(Engine.NULL_MESSAGE).peers(1)));
    for (Trial trial : trials(reference.time())) {
      repeat(trial.phrase(), reference, again -> trial.applyTo(again.end(end)).run());
    }
    List<String> warnings =
        unrepeatableCalls.stream().map(call -> "No run differed, but " + call + ".").toList();
    return new Verification(
        reference.digest(), reference.events().committed(), end, runs, warnings);
  }

  private record Trial(Engine engine, int peers, Partition partition, double window) {
    String phrase() {
      return "on %s with %d peers and the %s partition"
          .formatted(Labels.of(engine), peers, Labels.of(partition));
    }

    Simulation applyTo(Simulation simulation) {
      return simulation.engine(engine).peers(peers).partition(partition).optimism(window);
    }
  }

  private List<Trial> trials(double length) {
    return List.of(
        new Trial(Engine.ASYNC, 2, original.run().partition(), NARROW_WINDOW * length),
        new Trial(Engine.ASYNC, 3, Partition.ROUND_ROBIN, WIDE_WINDOW * length),
        new Trial(Engine.SYNC, 4, Partition.RANDOM, 0));
  }

  /** Constructs the model anew, as each task of a cluster does. */
  private void repeat(String phrase, Result reference, Function<Simulation, Result> runner) {
    Simulation again = watched(PreparedSimulation.of(simulation), referenceCalls.comparing(phrase));
    Result result = attempt(phrase, () -> runner.apply(again));
    if (!result.digest().equals(reference.digest())) {
      throw divergence("The model gives another digest " + phrase + ".");
    }
  }

  private static Simulation watched(PreparedSimulation prepared, TranscriptListener reader) {
    Definition definition = StateGuard.around(prepared.definition());
    Definition transcribed = definition.with(new TranscribedModel(definition, reader));
    return new PreparedSimulation(prepared.run(), prepared.model(), transcribed).alone().warmup(0);
  }

  /** Outside state explains a finding, and a finding any other failure. */
  private Result attempt(String phrase, Supplier<Result> run) {
    Result result;
    try {
      result = run.get();
    } catch (SimulationException failure) {
      if (OutsideState.behind(failure) == null) {
        requireNoFinding();
      }
      throw failure;
    }
    requireNoFinding();
    runs.add(phrase);
    return result;
  }

  private boolean hasFinding() {
    return referenceCalls.firstFinding() != null;
  }

  private void requireNoFinding() {
    Finding finding = referenceCalls.firstFinding();
    if (finding != null) {
      String cause = Objects.requireNonNullElseGet(finding.cause(), this::likelyCause);
      throw new DivergenceException(
          "%s: %s. Likely cause: %s."
              .formatted(finding.place(original.definition()), finding.what(), cause),
          finding.call().lp(),
          finding.call().time(),
          finding.variable());
    }
  }

  private String likelyCause() {
    return unrepeatableCalls.isEmpty()
        ? UNKNOWN_CAUSE
        : String.join(". Or: ", unrepeatableCalls.stream().limit(MOST_CAUSES_NAMED).toList());
  }

  private DivergenceException divergence(String sentence) {
    return new DivergenceException(
        sentence + " Likely cause: " + likelyCause() + ".", -1, Double.NaN, "");
  }
}
