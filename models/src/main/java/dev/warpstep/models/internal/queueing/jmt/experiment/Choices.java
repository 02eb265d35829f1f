package dev.warpstep.models.internal.queueing.jmt.experiment;

import com.google.common.collect.Lists;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What a user decides about the reading of a file, and is told of it. */
public interface Choices {
  void warn(String sentence);

  /** Returns the user's value for what a what-if analysis varies, if there is one. */
  default OptionalDouble whatIf(String name, String description, List<Double> values) {
    return OptionalDouble.empty();
  }

  default boolean wantsMeasures() {
    return true;
  }

  /**
   * Returns the choices that are made by a model's parameters, which this declares as they come up.
   */
  static Choices of(Setup setup) {
    return new Choices() {
      @Override
      public void warn(String sentence) {
        setup.warn(sentence);
      }

      @Override
      public OptionalDouble whatIf(String name, String description, List<Double> values) {
        return number(
            name,
            setup
                .parameter(name, description)
                .sweptOver(Lists.transform(values, Numbers::exact))
                .asText(""));
      }

      @Override
      public boolean wantsMeasures() {
        return setup
            .parameter("measures", "whether the file's own measures are reported")
            .asBoolean(true);
      }
    };
  }

  /** Returns the choices of a run that has these parameters, for reading its file once more. */
  static Choices of(Map<String, String> parameters) {
    return new Choices() {
      @Override
      public void warn(String sentence) {
        // The model has given it already.
      }

      @Override
      public OptionalDouble whatIf(String name, String description, List<Double> values) {
        return number(name, parameters.getOrDefault(name, ""));
      }
    };
  }

  private static OptionalDouble number(String name, String text) {
    return text.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Decimals.parse(text, new Place("The parameter " + name, 0)));
  }
}
