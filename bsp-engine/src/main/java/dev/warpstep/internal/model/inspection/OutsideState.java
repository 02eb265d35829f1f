package dev.warpstep.internal.model.inspection;

import dev.warpstep.SimulationException;
import java.util.BitSet;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A variable that handlers change, and what to declare in its place. */
public final class OutsideState extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern REAL = Pattern.compile("(Atomic)?([dD]ouble|[fF]loat).*");
  private static final Pattern WHOLE =
      Pattern.compile(
          "(Atomic)?([lL]ong|[iI]nt|Integer|[sS]hort|[bB]yte|char|[bB]oolean)(Adder|Accumulator|Array)?");

  private final String variable;

  /**
   * Describes a change.
   *
   * @param content the array, collection or the like that changes, unless the variable itself does
   * @param line where a handler changes it, if that is known
   */
  OutsideState(JavaVariable variable, @Nullable Object content, @Nullable String line) {
    super(
        "a handler changes %s%s, which the engine can neither roll back nor reset for the next run. Instead, %s."
            .formatted(
                variable.describe(), line == null ? "" : " at " + line, advice(variable, content)),
        null,
        false,
        false);
    this.variable = variable.name();
  }

  /** Returns the change that has made a run fail, if that is why it failed. */
  public static @Nullable OutsideState behind(SimulationException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof SimulationException inner) {
      return behind(inner);
    }
    return cause instanceof OutsideState change ? change : null;
  }

  /** Returns the variable's name, or "" if it is not known. */
  public String variable() {
    return variable;
  }

  /** Returns the failure of the run. */
  SimulationException asFailure() {
    return new SimulationException(sentence(), this);
  }

  /** Returns what a user is told. */
  public String sentence() {
    return "The model keeps state outside the engine: " + getMessage();
  }

  private static String advice(JavaVariable variable, @Nullable Object content) {
    Class<?> type = content == null ? variable.field().getType() : content.getClass();
    Class<?> owner = variable.field().getDeclaringClass();
    if (isGenerator(type) || (OwnCode.isBundled(owner) && isGenerator(owner))) {
      return "draw from lp.random()";
    } else if (content instanceof Operand.Stored) {
      return "make a new record with a new list, and store or send that";
    } else if (content instanceof Iterator
        || content instanceof Enumeration
        || content instanceof AutoCloseable) {
      return "read the values into a list in the constructor, and declare the position with longState";
    } else if (content instanceof Appendable) {
      return "write to an output that the constructor declares with setup.output or setup.textOutput";
    }
    return "declare it with %s in the constructor, or record a result with setup.statistics()"
        .formatted(declaration(type, content, variable.type()));
  }

  private static boolean isGenerator(Class<?> type) {
    return RandomGenerator.class.isAssignableFrom(type)
        || type.getName().matches("org\\.apache\\.commons\\..*(random|rng)\\..*");
  }

  private static String declaration(Class<?> type, @Nullable Object content, String declared) {
    if (type.isArray()) {
      String element = prefixOf(type.getComponentType().getSimpleName());
      return content != null && LibraryObjects.sizeOf(content) == 1
          ? element + "State"
          : (element.equals("record") ? "recordMap" : element + "Array")
              + " (or "
              + element
              + "State, for one value in each LP)";
    } else if (Set.class.isAssignableFrom(type) || type == BitSet.class) {
      return "longSet";
    } else if (Map.class.isAssignableFrom(type)) {
      return withElement("Map", declared);
    } else if (PriorityQueue.class.isAssignableFrom(type)) {
      return "longPriorityQueue or recordPriorityQueue";
    } else if (Collection.class.isAssignableFrom(type)) {
      return withElement("Queue", declared);
    } else if (type.getSimpleName().matches("(Atomic)?[bB]oolean")) {
      return "booleanState";
    }
    return type.isEnum() ? "enumState" : prefixOf(type.getSimpleName()) + "State";
  }

  /** The last type argument is that of the elements, or of a map's values. */
  private static String withElement(String container, String declared) {
    String last = "";
    for (Matcher words = WORD.matcher(declared); words.find(); ) {
      last = words.group();
    }
    return declared.contains("<")
        ? prefixOf(last) + container
        : "double%1$s, long%1$s or record%1$s".formatted(container);
  }

  private static String prefixOf(String simpleName) {
    if (REAL.matcher(simpleName).matches()) {
      return "double";
    }
    return WHOLE.matcher(simpleName).matches() ? "long" : "record";
  }
}
