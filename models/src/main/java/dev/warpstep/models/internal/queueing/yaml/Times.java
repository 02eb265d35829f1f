package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.primitives.Doubles;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.queueing.time.Burst;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.Formula;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;
import dev.warpstep.models.internal.queueing.time.PhaseType;
import dev.warpstep.models.internal.queueing.time.TraceFile;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads a distribution: a plain number for a fixed time, or a mapping such as {exponential: 2}. */
final class Times {
  /** The parameters of each distribution. */
  static final Map<String, Keywords> PARAMETERS = parameters();

  private static final Keywords NAMES = new Keywords(PARAMETERS.keySet().toArray(String[]::new));

  private final InputFile file;

  /** Takes the file beside which traces lie. */
  Times(InputFile file) {
    this.file = file;
  }

  private static Map<String, Keywords> parameters() {
    Map<String, Keywords> parameters = new LinkedHashMap<>();
    parameters.put("deterministic", new Keywords("mean", "rate"));
    parameters.put("exponential", new Keywords("mean", "rate"));
    parameters.put("uniform", new Keywords("min", "max"));
    parameters.put("erlang", new Keywords("phases", "mean", "rate"));
    parameters.put("gamma", new Keywords("shape", "scale", "mean"));
    parameters.put("hyperexponential", new Keywords("probabilities", "means"));
    parameters.put("coxian", new Keywords("means", "continuations"));
    parameters.put("lognormal", new Keywords("mu", "sigma", "mean", "standardDeviation"));
    parameters.put("weibull", new Keywords("shape", "scale"));
    parameters.put("pareto", new Keywords("shape", "scale"));
    parameters.put("empirical", new Keywords("values", "probabilities"));
    parameters.put("normal", new Keywords("mu", "sigma"));
    parameters.put("phaseType", new Keywords("start", "rates"));
    parameters.put("map", new Keywords("d0", "d1"));
    parameters.put("mmpp2", new Keywords("rates", "switches"));
    parameters.put("burst", new Keywords("probability", "lengths", "gaps"));
    parameters.put("trace", new Keywords("file", "column", "values"));
    parameters.put("loadDependent", new Keywords("times", "mean"));
    return Collections.unmodifiableMap(parameters);
  }

  Distribution read(Value value) {
    if (value instanceof Value.Scalar) {
      return value.checked(() -> new Distribution.Deterministic(value.number()));
    }
    Fields choice = new Fields(value, NAMES);
    String name =
        choice.oneOf(NAMES.words()).orElseThrow(() -> value.fault("the distribution is missing"));
    Value given = choice.get(name);
    Keywords keys = Objects.requireNonNull(PARAMETERS.get(name));
    return given.checked(() -> distribution(name, new Fields(spelledOut(name, given), keys)));
  }

  /** Turns {exponential: 2} into {exponential: {mean: 2}}. */
  private static Value spelledOut(String name, Value given) {
    boolean hasOneParameter = name.equals("exponential") || name.equals("deterministic");
    return hasOneParameter && given instanceof Value.Scalar
        ? new Value.Mapping(given.place(), Map.of("mean", given))
        : given;
  }

  private Distribution distribution(String name, Fields fields) {
    return switch (name) {
      case "deterministic" -> new Distribution.Deterministic(mean(fields));
      case "exponential" -> new Distribution.Exponential(mean(fields));
      case "uniform" -> new Distribution.Uniform(fields.number("min"), fields.number("max"));
      case "erlang" -> Distribution.erlang(fields.get("phases").whole(), mean(fields));
      case "gamma" -> gamma(fields);
      case "hyperexponential" ->
          new Distribution.Hyperexponential(
              fields.get("probabilities").numbers(), fields.get("means").numbers());
      case "coxian" ->
          new Distribution.Coxian(
              fields.get("means").numbers(), fields.get("continuations").numbers());
      case "lognormal" -> lognormal(fields);
      case "weibull" -> new Distribution.Weibull(fields.number("shape"), fields.number("scale"));
      case "pareto" -> new Distribution.Pareto(fields.number("shape"), fields.number("scale"));
      case "normal" -> new Distribution.Normal(fields.number("mu"), fields.number("sigma"));
      default -> ofLists(name, fields);
    };
  }

  private Distribution ofLists(String name, Fields fields) {
    return switch (name) {
      case "phaseType" -> new PhaseType(fields.get("start").numbers(), rows(fields.get("rates")));
      case "map" -> new MarkovArrivals(rows(fields.get("d0")), rows(fields.get("d1")));
      case "mmpp2" ->
          MarkovArrivals.modulatedPoisson(
              fields.get("rates").numbers(), fields.get("switches").numbers());
      case "burst" ->
          new Burst(
              fields.find("probability").stream().mapToDouble(Value::number).findAny(),
              fields.get("lengths").items().stream().map(this::read).toList(),
              fields.get("gaps").items().stream().map(this::read).toList());
      case "trace" -> trace(fields);
      case "loadDependent" -> {
        Optional<Formula> mean =
            fields.find("mean").map(formula -> formula.checked(() -> new Formula(formula.text())));
        yield new LoadDependent(
            fields.get("times").ranges(time -> new LoadDependent.Range(read(time), mean)));
      }
      default -> empirical(fields);
    };
  }

  private Distribution trace(Fields fields) {
    if (fields.oneOf(Set.of("file", "values")).equals(Optional.of("values"))) {
      fields.refuse("column"::equals, "without a file");
      return new Distribution.Trace(Doubles.toArray(fields.get("values").numbers()));
    }
    TraceFile trace = new TraceFile(file, List.of(fields.get("file").text()));
    return fields.has("column")
        ? trace.column(fields.get("column").text().strip())
        : trace.list(
            "pick the times with 'column: NAME' or 'column: NUMBER' beside 'file', or write 'column: all' if every number is a time");
  }

  private static List<List<Double>> rows(Value matrix) {
    return matrix.items().stream().map(Value::numbers).toList();
  }

  private static double mean(Fields fields) {
    if (!fields.oneOf(Set.of("mean", "rate")).equals(Optional.of("rate"))) {
      return fields.number("mean");
    }
    double rate = fields.number("rate");
    if (!(rate > 0)) {
      throw fields.get("rate").fault("the rate must be above 0");
    }
    return 1 / rate;
  }

  private static Distribution gamma(Fields fields) {
    double shape = fields.number("shape");
    boolean scaled = fields.oneOf(Set.of("scale", "mean")).equals(Optional.of("scale"));
    return new Distribution.Gamma(
        shape, scaled ? fields.number("scale") : fields.number("mean") / shape);
  }

  private static Distribution lognormal(Fields fields) {
    if (fields.has("mu") || fields.has("sigma")) {
      fields.refuse(Set.of("mean", "standardDeviation")::contains, "beside 'mu' and 'sigma'");
      return new Distribution.Lognormal(fields.number("mu"), fields.number("sigma"));
    }
    return Distribution.Lognormal.withMoments(
        fields.number("mean"), fields.number("standardDeviation"));
  }

  private static Distribution empirical(Fields fields) {
    List<Double> values = fields.get("values").numbers();
    return fields.has("probabilities")
        ? new Distribution.Empirical(values, fields.get("probabilities").numbers())
        : new Distribution.Empirical(values);
  }
}
