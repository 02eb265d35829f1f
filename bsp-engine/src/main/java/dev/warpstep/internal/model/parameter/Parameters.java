package dev.warpstep.internal.model.parameter;

import dev.warpstep.InvalidInputException;
import dev.warpstep.ParameterDescription;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.Parameter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Matches the parameters that a model declares with the values that the user gave. */
public final class Parameters {
  /** Joins a parameter's name to the path of a file beside its own. */
  public static final String BESIDE = "/";

  private final Map<String, String> given;
  private final Map<String, LoadedFile> files;
  private final List<ParameterDescription> declared = new ArrayList<>();
  private final Map<String, String> values = new LinkedHashMap<>();

  public Parameters(Map<String, String> given, Map<String, LoadedFile> loaded) {
    files = new LinkedHashMap<>(loaded);
    this.given = given;
  }

  /** Returns the parameters in the order of their declaration. */
  public List<ParameterDescription> declared() {
    return List.copyOf(declared);
  }

  /** Returns each parameter's value in one spelling, whichever way the user wrote it. */
  public Map<String, String> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Returns the files that parameters name. */
  public Map<String, LoadedFile> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Returns the file that a parameter has been read as. */
  public InputFile fileOf(String parameter) {
    return new FileOfParameter(parameter, files);
  }

  public Parameter declare(String name, String description) {
    return new Declaration(name, description);
  }

  public void refuseUnknown() {
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        throw new InvalidInputException(Suggestions.unknown("parameter", name, values.keySet()));
      }
    }
  }

  private final class Declaration implements Parameter {
    private final String name;
    private final String description;
    private double atLeast = -Double.MAX_VALUE;
    private double above = Double.NEGATIVE_INFINITY;
    private double atMost = Double.MAX_VALUE;
    private List<String> sweep = List.of();

    Declaration(String name, String description) {
      this.name = name;
      this.description = description;
    }

    @Override
    public Parameter atLeast(double bound) {
      atLeast = bound;
      return this;
    }

    @Override
    public Parameter above(double bound) {
      above = bound;
      return this;
    }

    @Override
    public Parameter atMost(double bound) {
      atMost = bound;
      return this;
    }

    @Override
    public Parameter sweptOver(List<?> values) {
      sweep = values.stream().map(Object::toString).toList();
      return this;
    }

    @Override
    public int asInt(int defaultValue) {
      atLeast = Math.max(atLeast, Integer.MIN_VALUE);
      atMost = Math.min(atMost, Integer.MAX_VALUE);
      return read(defaultValue, this::wholeNumber, String::valueOf);
    }

    @Override
    public double asDouble(double defaultValue) {
      return read(defaultValue, text -> number(text).doubleValue(), Numbers::exact);
    }

    @Override
    public boolean asBoolean(boolean defaultValue) {
      return read(defaultValue, this::truth, String::valueOf);
    }

    @Override
    public String asText(String defaultValue) {
      return read(defaultValue, text -> text, text -> text);
    }

    @Override
    public Optional<InputFile> asFile() {
      String path = asText("");
      if (path.isEmpty()) {
        return Optional.empty();
      }
      files.computeIfAbsent(name, unused -> LoadedFile.load(path));
      // The stored path must mean the same to a resume from another directory.
      values.put(name, Path.of(path).toAbsolutePath().normalize().toString());
      return Optional.of(fileOf(name));
    }

    private <T> T read(T defaultValue, Function<String, T> parse, Function<T, String> spell) {
      String usual = spell.apply(defaultValue);
      String text = given.getOrDefault(name, usual);
      // A default may lie outside the bounds, and comes back as text on resuming and in a task.
      T value = text.equals(usual) ? defaultValue : parse.apply(text);
      declared.add(new ParameterDescription(name, usual, description, sweep));
      values.put(name, spell.apply(value));
      return value;
    }

    private BigDecimal number(String text) {
      BigDecimal number = Numbers.parse("Parameter '" + name + "'", text);
      double value = number.doubleValue();
      require(value > above, "above " + Numbers.exact(above), text);
      require(value >= atLeast, "at least " + Numbers.exact(atLeast), text);
      require(value <= atMost, "at most " + Numbers.exact(atMost), text);
      return number;
    }

    private int wholeNumber(String text) {
      BigDecimal number = number(text);
      require(number.stripTrailingZeros().scale() <= 0, "a whole number", text);
      return number.intValue();
    }

    private boolean truth(String text) {
      String word = text.strip().toLowerCase(Locale.ROOT);
      require(word.equals("true") || word.equals("false"), "true or false", text);
      return word.equals("true");
    }

    private void require(boolean holds, String expectation, String text) {
      if (!holds) {
        throw new InvalidInputException(
            "Parameter '" + name + "' must be " + expectation + ", not '" + text + "'.");
      }
    }
  }
}
