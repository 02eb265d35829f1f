package dev.warpstep.analysis.internal.report;

import dev.warpstep.Result;
import dev.warpstep.analysis.internal.report.ComparableRuns.Entry;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The opening of a report: what the runs show, in plain sentences. */
final class Findings {
  /** Single timings that are closer than this ratio are not ranked. */
  private static final double NOTICEABLE_TIME_RATIO = 1.1;

  private Findings() {}

  static Section section(List<Run> runs) {
    List<Block> blocks = new ArrayList<>();
    List<ComparableRuns> comparisons = ComparableRuns.among(runs);
    for (ComparableRuns comparison : comparisons) {
      if (comparison.entries().size() == 1) {
        blocks.add(Paragraph.finding(summary(comparison.entries().get(0))));
      } else {
        blocks.add(agreement(comparison));
        ComparableRuns ranked = comparison.withoutResumed();
        if (ranked.entries().size() > 1) {
          blocks.add(Paragraph.finding(supersteps(ranked) + wallTime(ranked)));
        }
      }
    }
    runs.forEach(run -> blocks.addAll(decisions(run)));
    runs.stream()
        .filter(run -> !run.description().tuning().adaptive())
        .filter(run -> Double.isFinite(ComputeAndWait.waitingShare(run)))
        .forEach(run -> blocks.add(Paragraph.finding(losses(run))));
    if (comparisons.size() > 1) {
      blocks.add(
          Paragraph.note(
              "Runs are compared only where their model, parameters, seed, warm-up and end time"
                  + " are the same."));
    }
    runs.forEach(run -> warning(run).map(Paragraph::warning).ifPresent(blocks::add));
    return new Section("Finding", blocks);
  }

  private static String summary(Entry entry) {
    Result result = entry.result();
    String sentence =
        "%s committed %s in %s"
            .formatted(
                entry.run().name(),
                Figures.count(result.events().committed(), "event"),
                Figures.seconds(seconds(entry)));
    if (!entry.run().isParallel() || result.run().tuning().adaptive()) {
      return sentence + ".";
    }
    return "%s, on %s and in %s."
        .formatted(sentence, Figures.count(result.run().peers(), "peer"), superstepCount(entry));
  }

  private static List<Paragraph> decisions(Run run) {
    return run.result().stream()
        .flatMap(result -> result.decisions().stream())
        .map(
            decision ->
                Paragraph.finding(
                    "%s, from time %s: %s"
                        .formatted(
                            run.name(), Figures.rounded(decision.time()), decision.reason())))
        .toList();
  }

  private static String losses(Run run) {
    double processed = Math.max(1, run.sum(TraceRow::processed));
    return "In %s%s, peers waited for %s of their time and rolled back %s of the events they processed."
        .formatted(
            run.isComplete() && !run.stored().resumed() && run.trace().gaps().isEmpty()
                ? ""
                : "the traced part of ",
            run.name(),
            Figures.percent(ComputeAndWait.waitingShare(run)),
            Figures.percent(run.sum(TraceRow::rolledBack) / processed));
  }

  private static Paragraph agreement(ComparableRuns comparison) {
    String names = names(comparison.entries());
    Optional<String> difference = comparison.agreement().difference();
    if (difference.isPresent()) {
      return Paragraph.warning(
          names
              + " did not all give the same answer: "
              + difference.get()
              + ", though their settings are the same. If the model did not change between"
              + " the runs, 'warpstep verify' looks for the cause.");
    }
    Result result = comparison.entries().get(0).result();
    return Paragraph.finding(
        "%s gave the same answer: %s, with the digest %s."
            .formatted(
                names,
                Figures.count(result.events().committed(), "committed event"),
                result.digest()));
  }

  private static String supersteps(ComparableRuns comparison) {
    List<Entry> parallel =
        comparison.entries().stream()
            .filter(entry -> entry.run().isParallel())
            .sorted(Comparator.comparingLong(Findings::total))
            .toList();
    if (parallel.isEmpty()) {
      return "";
    }
    Entry fewest = parallel.get(0);
    Entry most = parallel.get(parallel.size() - 1);
    if (total(fewest) == total(most)) {
      return "%s took %s. ".formatted(names(parallel), Figures.count(total(most), "superstep"));
    }
    String ratio =
        total(fewest) == 0
            ? ""
            : ": " + Figures.rounded((double) total(most) / total(fewest)) + " times as many";
    return "%s took %s, and %s took %s%s. "
        .formatted(
            fewest.run().name(),
            superstepCount(fewest),
            most.run().name(),
            superstepCount(most),
            ratio);
  }

  private static String wallTime(ComparableRuns comparison) {
    Comparator<Entry> bySeconds = Comparator.comparingDouble(Findings::seconds);
    Entry fastest = Collections.min(comparison.entries(), bySeconds);
    Entry slowest = Collections.max(comparison.entries(), bySeconds);
    String shortest = Figures.seconds(seconds(fastest));
    String longest = Figures.seconds(seconds(slowest));
    if (seconds(slowest) <= NOTICEABLE_TIME_RATIO * seconds(fastest)) {
      return "Their wall times were about equal, from %s to %s.".formatted(shortest, longest);
    }
    return "%s finished soonest, in %s against %s for %s."
        .formatted(fastest.run().name(), shortest, longest, slowest.run().name());
  }

  private static Optional<String> warning(Run run) {
    List<String> sentences = new ArrayList<>();
    if (run.result().isEmpty()) {
      sentences.add("The run has no result, because it failed or is still going.");
    } else if (!run.isComplete()) {
      sentences.add("The run was interrupted, so it is not compared with others.");
    }
    if (run.stored().resumed()) {
      sentences.add(
          (run.description().precision().isPresent()
                  ? "The run went on in stages"
                  : "The run was resumed")
              + ", so its speed is not compared with others: its totals include earlier legs, perhaps on other engines, and its trace does not.");
    }
    sentences.addAll(run.trace().gaps());
    return sentences.isEmpty()
        ? Optional.empty()
        : Optional.of(
            run.name() + ": " + String.join(" ", sentences) + " This report shows what is there.");
  }

  private static String superstepCount(Entry entry) {
    long reductions = entry.result().supersteps().minReduction();
    return Figures.count(total(entry), "superstep")
        + (reductions == 0 ? "" : " (" + Figures.count(reductions) + " of them for min-reduction)");
  }

  private static String names(List<Entry> entries) {
    return Run.names(entries.stream().map(Entry::run).toList());
  }

  private static long total(Entry entry) {
    return entry.result().supersteps().total();
  }

  private static double seconds(Entry entry) {
    return entry.result().seconds().simulation();
  }
}
