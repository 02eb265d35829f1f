package dev.warpstep.internal.model.declaration;

import dev.warpstep.Horizon;
import dev.warpstep.InvalidInputException;
import dev.warpstep.ParameterDescription;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.parameter.LoadedFile;
import dev.warpstep.internal.model.parameter.Parameters;
import dev.warpstep.internal.model.state.StateLayout;
import dev.warpstep.internal.model.state.Variable;
import dev.warpstep.model.Model;
import dev.warpstep.model.Review;
import dev.warpstep.model.Setup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A constructed model with all that it declared. It is immutable, so the peers of one JVM share it.
 *
 * @param model the user's object
 * @param handlers what the engine calls: that object, unless kinds or a tool stand before it
 * @param lps the number of LPs
 * @param lpNames each LP's name
 * @param horizon what its means are meant to be over
 * @param defaultEnd the end time of runs that give none
 * @param defaultWarmup the warm-up of runs that give none
 * @param mayStop whether a handler may end the run
 * @param simultaneousEvents how many events at one time are not yet a zero-delay loop
 * @param links the ways that events take, if the model declares them
 * @param lookahead the least delays between LPs
 * @param warnings what the constructor found odd
 * @param reviews its checks of the metrics
 * @param parameters the parameters as declared, and their values
 * @param events what events carry
 * @param fields the names and types of that
 * @param state what each LP keeps
 * @param statistics the statistics, by number
 * @param measures the metrics that are worked out from them
 * @param outputs the outputs, by number
 * @param declaredNames the names of each kind of thing that gets a number, in that order
 */
public record Definition(
    Model model,
    Model handlers,
    int lps,
    IntFunction<String> lpNames,
    Horizon horizon,
    double defaultEnd,
    double defaultWarmup,
    boolean mayStop,
    long simultaneousEvents,
    Links links,
    Lookahead lookahead,
    List<String> warnings,
    List<Consumer<Review>> reviews,
    Parameters parameters,
    EventLayout events,
    List<Variable> fields,
    StateLayout state,
    List<Statistic> statistics,
    Measures measures,
    List<OutputSpec> outputs,
    Map<String, Set<String>> declaredNames) {

  /** How the class names of Warpstep's own models begin. */
  public static final String BUILT_IN = "dev.warpstep.models.";

  /** Refuses outputs that would share a file. */
  public Definition {
    OutputSpec.requireOwnFiles(outputs);
  }

  /** Constructs a model with the user's values for its parameters, and any files read before. */
  public static Definition of(
      Function<Setup, Model> factory,
      Map<String, String> parameters,
      Map<String, LoadedFile> files) {
    Declarations declarations = new Declarations(new Parameters(parameters, files));
    try {
      return declarations.complete(factory.apply(declarations));
    } catch (ContractViolation e) {
      throw new InvalidInputException("The model's constructor failed: " + e.getMessage() + ".", e);
    }
  }

  /** Returns the same declarations with other handlers. */
  public Definition with(Model handlers) {
    return with(handlers, outputs);
  }

  /** Returns the same declarations with other handlers, which write one more output. */
  public Definition with(Model handlers, OutputSpec output) {
    return with(handlers, Stream.concat(outputs.stream(), Stream.of(output)).toList());
  }

  private Definition with(Model handlers, List<OutputSpec> theirOutputs) {
    return new Definition(
        model,
        handlers,
        lps,
        lpNames,
        horizon,
        defaultEnd,
        defaultWarmup,
        mayStop,
        simultaneousEvents,
        links,
        lookahead,
        warnings,
        reviews,
        parameters,
        events,
        fields,
        state,
        statistics,
        measures,
        theirOutputs,
        declaredNames);
  }

  /** Returns the least delay between LPs, or 0 if a stop could reach all of them at once. */
  public double usableLookahead() {
    return mayStop ? 0 : lookahead.least();
  }

  /** Returns the names of the event types by number, of which 0 is "". */
  public List<String> eventTypes() {
    Set<String> declared = declaredNames.getOrDefault(Declarations.EVENT_TYPE, Set.of());
    return Stream.concat(Stream.of(""), declared.stream()).toList();
  }

  /** Names an LP for a message, as in "LP 3 (disk)". */
  public String describeLp(int lp) {
    String plain = "LP " + lp;
    String name = lpNames.apply(lp);
    return name.equals(plain) ? plain : plain + " (" + name + ")";
  }

  /** Returns a model's parameters, even if it refuses to be constructed until one is given. */
  public static List<ParameterDescription> parametersOf(
      Function<Setup, Model> factory, Map<String, String> given) {
    Parameters parameters = new Parameters(given, Map.of());
    Declarations declarations = new Declarations(parameters);
    try {
      declarations.complete(factory.apply(declarations));
    } catch (InvalidInputException e) {
      if (!given.isEmpty()) {
        throw e;
      }
    }
    return parameters.declared();
  }
}
