package dev.warpstep.internal.kernel.inference;

import com.google.common.collect.Iterables;
import dev.warpstep.Doubt;
import dev.warpstep.Horizon;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says why metrics are doubtful, and what to do about it. Only a model that has a steady state is
 * told to run longer, since any other may have come to the end of its input.
 *
 * @param replicated whether the metrics are an estimate's
 * @param ampleEnd an end time that is likely to be enough for a steady state
 */
public record Advice(RunDescription run, boolean replicated, double ampleEnd) {
  private static final int MOST_NAMED = 3;

  /** Returns the warnings of an assessment, and then a sentence for each other kind of doubt. */
  public List<String> on(Assessment assessment) {
    Map<Doubt, List<String>> doubted = assessment.unexplained();
    List<String> sentences = new ArrayList<>(assessment.warnings());
    boolean grows = assessment.isUnstable() || doubted.containsKey(Doubt.GROWTH);
    List<String> tooShort =
        Stream.of(Doubt.GROWTH, Doubt.UNSETTLED, Doubt.SHORT_RUN)
            .skip(assessment.isUnstable() ? 0 : 1)
            .flatMap(reason -> doubted.getOrDefault(reason, List.of()).stream())
            .toList();
    Optional.ofNullable(doubted.get(Doubt.DRAINED)).map(this::drained).ifPresent(sentences::add);
    if (grows && !assessment.isUnstable()) {
      sentences.add(growth(doubted.getOrDefault(Doubt.GROWTH, List.of())));
    }
    if (!tooShort.isEmpty()) {
      sentences.add(
          grows
              ? "The intervals of %s do not hold either.".formatted(listOf(tooShort))
              : tooShort(tooShort, doubted.containsKey(Doubt.UNSETTLED)));
    }
    Optional.ofNullable(doubted.get(Doubt.HEAVY_TAIL))
        .map(Advice::heavyTail)
        .ifPresent(sentences::add);
    return sentences;
  }

  private String drained(List<String> names) {
    return "The model ran out of events, so it has no steady state, and the intervals of %s do not hold%s."
        .formatted(listOf(names), replicated ? "" : "; use 'estimate'");
  }

  private String growth(List<String> names) {
    return "The model seems to have no steady state: %s kept growing up to the end, so those means and intervals depend on the end time. %s"
        .formatted(
            listOf(names),
            run.horizon() == Horizon.STEADY_STATE
                ? "If it does settle, that takes a far longer run."
                : "If it is meant to cover just this span, call setup.finiteHorizon().");
  }

  private String tooShort(List<String> names, boolean trend) {
    String cause =
        replicated
            ? "the start still shows in them"
            : "the batch means " + (trend ? "have a trend" : "are correlated");
    String flaw = "The intervals of %s do not hold: %s.".formatted(listOf(names), cause);
    return switch (run.horizon()) {
      case STEADY_STATE ->
          "The run is too short for the intervals of %s to hold: %s. Try an end time of about %s or more%s."
              .formatted(
                  listOf(names),
                  cause,
                  Numbers.exact(Numbers.roundedUp(ampleEnd, 1)),
                  trend && !run.automaticWarmup() ? ", and a longer warm-up or 'auto'" : "");
      case FINITE -> flaw + " One run is only one sample of a finite horizon; use 'estimate'.";
      case UNSTATED ->
          flaw
              + " If the model covers a given span, such as a day or a trace, use 'estimate'."
              + " If it has a steady state, call setup.steadyState() to be told how long a run that takes.";
    };
  }

  private static String heavyTail(List<String> names) {
    return "There is a heavy tail in %s: a few rare, large values make up most of the variance, so the true means may lie far outside the intervals."
        .formatted(listOf(names));
  }

  private static String listOf(List<String> names) {
    String first = String.join(", ", Iterables.limit(names, MOST_NAMED));
    return names.size() > MOST_NAMED
        ? first + " and " + (names.size() - MOST_NAMED) + " more"
        : first;
  }
}
