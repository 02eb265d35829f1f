package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options that a user gave to one method. */
final class Options {
  private final Map<String, String> given;

  Options(Request request, String... known) {
    request.allowOptions(known);
    given = request.options();
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(given.get(name)).map(String::strip);
  }

  /** Returns the items between commas, and none if the option is absent. */
  List<String> list(String name) {
    return text(name)
        .map(text -> Arrays.stream(text.split(",", -1)).map(String::strip).toList())
        .orElse(List.of());
  }

  double time(String name, double usual) {
    String what = "The option '" + name + "'";
    double time = text(name).map(text -> Numbers.parse(what, text).doubleValue()).orElse(usual);
    if (time < 0 || Double.isInfinite(time)) {
      throw new InvalidInputException(
          what + " must be a finite time of 0 or more, not " + Numbers.exact(time) + ".");
    }
    return time;
  }

  int whole(String name, int least, int most, int usual) {
    return text(name)
        .map(text -> Numbers.parseWhole("The option '" + name + "'", text, least, most))
        .orElse(usual);
  }
}
