package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.BatchMetrics;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.RowWork;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.VisitedStation;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The algorithms for feed-forward networks. Level by level, passes over the batches find the state
 * in which each begins, and a last pass measures. Between passes, the prefix over the batches'
 * summaries takes a few operations a batch, and is done here.
 */
public final class FeedForward {
  private final WorkDistributor distributor;
  private final Experiment experiment;
  private final Algorithm algorithm;
  private final Topology network;
  private final BatchPlan timeline;
  private final List<Starts> starts;
  private final Map<String, Metric> iterations = new LinkedHashMap<>();
  private int jobs;

  public FeedForward(WorkDistributor distributor, Experiment experiment, Algorithm algorithm) {
    this.distributor = distributor;
    this.experiment = experiment;
    this.algorithm = algorithm;
    network = experiment.network();
    timeline = new BatchPlan(experiment);
    starts = network.sites().stream().map(site -> new Starts(site, experiment.batches())).toList();
  }

  public Estimates estimate() {
    settleSources();
    List<double[][]> meters =
        algorithm == Algorithm.SEQUENTIAL ? measureInSequence() : measureInParallel();
    List<double[][]> afterWarmup =
        IntStream.range(0, meters.size())
            .filter(batch -> timeline.start(batch + 1) > experiment.run().warmup())
            .mapToObj(meters::get)
            .toList();
    Map<String, Metric> metrics = BatchMetrics.ofBatches(network, afterWarmup);
    metrics.putAll(iterations);
    List<String> notes = new ArrayList<>();
    notes.add(
        "Algorithm %s; batches: %s; Hama jobs: %s."
            .formatted(Labels.of(algorithm), experiment.batches(), jobs));
    boolean approximate = algorithm != Algorithm.SEQUENTIAL && any(VisitedStation::drops);
    if (approximate) {
      notes.add(approximation());
    }
    return new Estimates(metrics, approximate, notes);
  }

  private String approximation() {
    if (algorithm == Algorithm.GD1K) {
      return "Each batch starts from an estimate of the work in a loss queue, so short batches add a bias.";
    }
    return "A loss queue lets a job go whenever the same queue with no limit does. "
        + (any(site -> site.drops() && !site.isExponential())
            ? "That biases the means, most at small capacities and loads near 1."
            : "With exponential service, as here, that adds no bias.");
  }

  private boolean any(Predicate<VisitedStation> kind) {
    return network.sites().stream().anyMatch(kind);
  }

  private void settleSources() {
    carry(
        Pass.Goal.ARRIVALS, 0, network.select(VisitedStation::remembersArrivals), Starts::addBlock);
  }

  private List<double[][]> measureInSequence() {
    double[][] rows = pass(Pass.Goal.SEQUENCE, 0, 1).get(0);
    int sites = network.size();
    return IntStream.range(0, experiment.batches())
        .mapToObj(batch -> Arrays.copyOfRange(rows, batch * sites, (batch + 1) * sites))
        .toList();
  }

  private List<double[][]> measureInParallel() {
    int[] levels = network.levels().orElseThrow();
    Arrays.stream(network.select(VisitedStation::serves))
        .boxed()
        .collect(Collectors.groupingBy(site -> levels[site], TreeMap::new, Collectors.toList()))
        .forEach(this::settle);
    return pass(Pass.Goal.METERS, 0, experiment.batches());
  }

  private void settle(int level, List<Integer> sites) {
    int[] queues = sites.stream().mapToInt(Integer::intValue).toArray();
    carry(Pass.Goal.WORK, level, queues, WorkProbe::carry);
    int[] lossQueues = Arrays.stream(queues).filter(site -> network.site(site).drops()).toArray();
    if (lossQueues.length == 0) {
      return;
    }
    if (algorithm == Algorithm.IGG1K) {
      iterateLengths(level, lossQueues);
    } else {
      composeLengths(level, lossQueues);
    }
    if (algorithm == Algorithm.GD1K) {
      carry(Pass.Goal.CANDIDATES, level, lossQueues, CandidateProbe::carry);
    }
  }

  private void composeLengths(int level, int[] queues) {
    List<double[][]> answers = pass(Pass.Goal.LENGTHS, level, experiment.batches());
    for (int queue : queues) {
      List<QueueLengthChange> passages = passages(answers, queue);
      long length = 0;
      for (int batch = 0; batch < passages.size(); batch++) {
        length = passages.get(batch).from(length);
        starts.get(queue).jobs[batch + 1] = (double) length;
      }
      if (algorithm == Algorithm.GG1K) {
        reportIterations(queue, QueueLengthChange.iterations(passages));
      }
    }
  }

  private void iterateLengths(int level, int[] queues) {
    List<Integer> unsettled = new ArrayList<>(Arrays.stream(queues).boxed().toList());
    for (int iteration = 1; !unsettled.isEmpty(); iteration++) {
      List<double[][]> answers = pass(Pass.Goal.LENGTHS, level, experiment.batches());
      for (Integer queue : List.copyOf(unsettled)) {
        List<QueueLengthChange> passages = passages(answers, queue);
        if (!handOn(passages, starts.get(queue))) {
          unsettled.remove(queue);
          reportIterations(
              queue, passages.stream().anyMatch(QueueLengthChange::overflowed) ? iteration : 0);
        }
      }
    }
  }

  /** Starts each batch as the one before it ended, and returns whether that changes a start. */
  private static boolean handOn(List<QueueLengthChange> passages, Starts queue) {
    boolean changed = false;
    for (int batch = 1; batch < passages.size(); batch++) {
      long length = passages.get(batch - 1).last();
      changed |= length != passages.get(batch).first();
      queue.jobs[batch] = (double) length;
    }
    return changed;
  }

  private static List<QueueLengthChange> passages(List<double[][]> answers, int queue) {
    return answers.stream().map(rows -> QueueLengthChange.of(rows[queue])).toList();
  }

  private void reportIterations(int queue, int count) {
    iterations.put(network.site(queue).name() + ".iterations", BatchMetrics.count(count));
  }

  /** One step of a prefix, from a batch's start and summary to the next batch's start. */
  private interface Carry {
    void apply(Starts starts, int batch, double[] summary);
  }

  private void carry(Pass.Goal goal, int level, int[] sites, Carry step) {
    if (sites.length == 0) {
      return;
    }
    List<double[][]> answers = pass(goal, level, experiment.batches());
    for (int site : sites) {
      for (int batch = 0; batch < answers.size(); batch++) {
        step.apply(starts.get(site), batch, answers.get(batch)[site]);
      }
    }
  }

  private List<double[][]> pass(Pass.Goal goal, int level, int pieces) {
    jobs++;
    return RowWork.share(
        distributor, Pass.class, Pass.input(experiment, algorithm, goal, level, starts), pieces);
  }
}
