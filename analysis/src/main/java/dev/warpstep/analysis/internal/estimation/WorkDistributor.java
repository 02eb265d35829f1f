package dev.warpstep.analysis.internal.estimation;

import com.google.common.base.Suppliers;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.run.client.JobEnvironment;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shares out pieces of work on one simulation among the peers of Hama jobs. */
public final class WorkDistributor {
  /** How often in a row a job is tried again without having brought an answer. */
  private static final int MOST_RETRIES = 3;

  private static final double FIXED_WARMUP_SHARE = 0.125;

  private final PreparedSimulation prepared;
  private final JobEnvironment environment;

  private final AnswerJournal journal;
  private final WorkMeter meter;
  private final Supplier<String> experiment;
  private @Nullable Answers latest;

  /** The answers so far to one work on one input, by piece. */
  private record Answers(
      Class<? extends NumberedWork> work,
      Frame input,
      long job,
      NavigableMap<Integer, Frame> byPiece) {
    List<Integer> missingBelow(int total) {
      return IntStream.range(0, total)
          .filter(piece -> !byPiece.containsKey(piece))
          .boxed()
          .toList();
    }
  }

  /** Takes what answers it can from a journal, and adds the new ones. */
  public WorkDistributor(Simulation simulation, AnswerJournal journal, WorkMeter meter) {
    this(PreparedSimulation.of(simulation), JobEnvironment.of(simulation), journal, meter);
  }

  private WorkDistributor(
      PreparedSimulation prepared,
      JobEnvironment environment,
      AnswerJournal journal,
      WorkMeter meter) {
    this.prepared = prepared;
    this.environment = environment;
    this.journal = journal;
    this.meter = meter;
    experiment = Suppliers.memoize(prepared::experiment);
  }

  /** Constructs the model. The peers, the exchange and the configuration are the simulation's. */
  public static WorkDistributor of(Simulation simulation) {
    return new WorkDistributor(simulation, new AnswerJournal(), new WorkMeter(1, progress -> {}));
  }

  /**
   * Returns a distributor of the same model, with a warm-up that was chosen and an end to suit it.
   */
  public WorkDistributor over(double warmup, double end) {
    return new WorkDistributor(
        new PreparedSimulation(
            prepared.run().withChosenSpan(warmup, end), prepared.model(), prepared.definition()),
        environment,
        journal,
        meter);
  }

  /**
   * Returns a distributor for a method that cannot choose a warm-up from its runs. Where one is to
   * be chosen, it is a fixed share of the run.
   */
  public WorkDistributor withFixedWarmup() {
    RunDescription run = prepared.run();
    return run.automaticWarmup() ? over(FIXED_WARMUP_SHARE * run.end(), run.end()) : this;
  }

  public AnswerJournal journal() {
    return journal;
  }

  /** Returns whether an earlier estimate has left answers to some work. */
  public boolean hasEarlierAnswersTo(Class<? extends NumberedWork> work, Frame input) {
    return journal.unusedEarlierAnswers() > 0 && journal.hasEarlier(jobOf(work, input));
  }

  /** Returns the constructed model, and the settings with their defaults filled in. */
  public PreparedSimulation prepared() {
    return prepared;
  }

  /** Runs one job, and returns the answers in the order of their pieces, whatever the peers. */
  public List<Frame> run(Class<? extends NumberedWork> work, Frame input, int pieces) {
    meter.expect(pieces);
    return complete(begin(work, input), pieces);
  }

  /** Runs a job for each round, and returns all the answers. */
  public List<Frame> runInRounds(
      Class<? extends NumberedWork> work, Frame input, int firstRound, Rounds rounds) {
    Answers answers = begin(work, input);
    List<Frame> done = List.of();
    for (int total = firstRound; total > done.size(); total = rounds.wanted(done)) {
      meter.expect((done.isEmpty() ? total : Math.max(total, rounds.forecast(done))) - done.size());
      done = complete(answers, total);
    }
    return done;
  }

  /** Returns the answers that there are, if that work was the last to begin. */
  public List<Frame> finishedAnswersTo(Class<? extends NumberedWork> work) {
    return latest == null || latest.work() != work
        ? List.of()
        : List.copyOf(latest.byPiece().values());
  }

  public void forgetAnswers() {
    latest = null;
  }

  /** A job that a release began which went by the model's package keeps the hash that it had. */
  private long jobOf(Class<? extends NumberedWork> work, Frame input) {
    if (journal.unusedEarlierAnswers() > 0) {
      long earlier = AnswerJournal.jobOf(prepared.experimentByPackage(), work, input);
      if (journal.hasEarlier(earlier)) {
        return earlier;
      }
    }
    return AnswerJournal.jobOf(experiment.get(), work, input);
  }

  private Answers begin(Class<? extends NumberedWork> work, Frame input) {
    latest = new Answers(work, input, jobOf(work, input), new ConcurrentSkipListMap<>());
    return latest;
  }

  private List<Frame> complete(Answers answers, int total) {
    for (int piece : answers.missingBelow(total)) {
      journal
          .takeEarlier(answers.job(), piece)
          .ifPresent(
              answer -> {
                answers.byPiece().put(piece, answer);
                meter.recall();
              });
    }
    int peers = prepared.run().peers();
    for (int retry = 1; answers.byPiece().size() < total; retry++) {
      int before = answers.byPiece().size();
      try {
        runJob(answers, answers.missingBelow(total), peers);
      } catch (PeerLostException e) {
        retry = answers.byPiece().size() > before ? 1 : retry;
        peers = Math.min(prepared.run().peers(), environment.runtime().capacity());
        if (retry > MOST_RETRIES || peers == 0) {
          throw new SimulationException(
              e.getMessage()
                  + (peers == 0
                      ? " No task slot is left."
                      : " It was the last of " + retry + " tries."),
              e);
        }
        environment
            .warnings()
            .accept(
                "%s Going on with the %d pieces that are left."
                    .formatted(e.getMessage(), total - answers.byPiece().size()));
      }
    }
    return List.copyOf(answers.byPiece().values());
  }

  private void runJob(Answers answers, List<Integer> missing, int mostPeers) {
    Pieces share = new Pieces(answers.work(), answers.input(), missing);
    int peers = Math.min(mostPeers, missing.size());
    ObjIntConsumer<Frame> keep =
        (answer, piece) -> {
          answers.byPiece().put(piece, answer);
          journal.add(answers.job(), piece, answer);
          meter.count();
        };
    if (environment.runtime().isCluster()) {
      onCluster(share, peers, keep);
    } else {
      locally(share, peers, keep);
    }
  }

  private void locally(Pieces share, int peers, ObjIntConsumer<Frame> answers) {
    RunDescription run = prepared.run();
    AtomicBoolean over = new AtomicBoolean();
    BooleanSupplier stopWanted = () -> over.get() || environment.stopCondition().getAsBoolean();
    try {
      environment
          .runtime()
          .run(
              run.model(),
              peers,
              run.exchange(),
              peer -> {
                share.run(prepared.alone(environment.warnings()), peer, stopWanted, answers);
                return peer.peer();
              });
    } finally {
      // These peers meet at no barrier, so nothing else would tell them that one has failed.
      over.set(true);
    }
  }

  private void onCluster(Pieces share, int peers, ObjIntConsumer<Frame> answers) {
    Job.Monitor monitor =
        new Job.Monitor() {
          private int done;

          @Override
          public void report(Frame report) {
            WorkTask.readReport(
                report,
                (answer, piece) -> {
                  done++;
                  answers.accept(answer, piece);
                },
                environment.warnings());
          }

          @Override
          public OptionalDouble progress() {
            return OptionalDouble.of((double) done / share.numbers().size());
          }

          @Override
          public boolean stopRequested() {
            return environment.stopCondition().getAsBoolean();
          }

          @Override
          public void warn(String warning) {
            environment.warnings().accept(warning);
          }
        };
    Job job =
        new Job(
            prepared.run().model(),
            peers,
            prepared.run().exchange(),
            WorkTask.class,
            WorkTask.pack(prepared, share),
            List.of(prepared.model().travellingType(), share.work()),
            monitor);
    environment.runtime().submit(job);
  }
}
