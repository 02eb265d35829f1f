package dev.warpstep.analysis.internal.report;

import dev.warpstep.Engine;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names runs by their engine and by those settings that tell them apart. */
final class RunNames {
  private RunNames() {}

  static List<String> of(List<RunDescription> runs) {
    List<Function<RunDescription, String>> differences =
        settings(runs).stream().filter(setting -> varies(setting, runs)).toList();
    List<String> names = runs.stream().map(run -> name(run, differences)).toList();
    return IntStream.range(0, names.size()).mapToObj(i -> numbered(names, i)).toList();
  }

  /** Returns each setting's wording, which is empty for a run to which it does not apply. */
  private static List<Function<RunDescription, String>> settings(List<RunDescription> runs) {
    List<Function<RunDescription, String>> settings = new ArrayList<>();
    settings.add(RunDescription::model);
    settings.add(parallel(run -> Figures.count(run.peers(), "peer")));
    settings.add(parallel(run -> Labels.of(run.exchange()) + " exchange"));
    settings.add(parallel(run -> Labels.of(run.partition()) + " partition"));
    settings.add(run -> optimism(run).map(width -> "optimism " + width).orElse(""));
    settings.add(run -> "seed " + run.seed());
    runs.stream()
        .flatMap(run -> run.parameters().keySet().stream())
        .distinct()
        .forEach(name -> settings.add(run -> parameter(run, name)));
    return settings;
  }

  static Optional<String> optimism(RunDescription run) {
    String width =
        run.optimism().isPresent() ? Numbers.exact(run.optimism().getAsDouble()) : "auto";
    return run.engine() == Engine.ASYNC ? Optional.of(width) : Optional.empty();
  }

  static String parameter(RunDescription run, String name) {
    return run.parameters().containsKey(name) ? name + "=" + run.parameters().get(name) : "";
  }

  private static Function<RunDescription, String> parallel(Function<RunDescription, String> words) {
    return run -> run.engine() == Engine.SEQUENTIAL ? "" : words.apply(run);
  }

  private static boolean varies(
      Function<RunDescription, String> setting, List<RunDescription> runs) {
    return runs.stream().map(setting).filter(words -> !words.isEmpty()).distinct().count() > 1;
  }

  private static String name(RunDescription run, List<Function<RunDescription, String>> settings) {
    String engine =
        run.tuning().adaptive() ? "AUTO" : Labels.of(run.engine()).toUpperCase(Locale.ROOT);
    String details =
        settings.stream()
            .map(setting -> setting.apply(run))
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining(", "));
    return details.isEmpty() ? engine : engine + " (" + details + ")";
  }

  private static String numbered(List<String> names, int index) {
    String name = names.get(index);
    return Collections.frequency(names, name) == 1
        ? name
        : name + " #" + Collections.frequency(names.subList(0, index + 1), name);
  }
}
