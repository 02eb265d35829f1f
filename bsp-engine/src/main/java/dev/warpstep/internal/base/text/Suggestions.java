package dev.warpstep.internal.base.text;

import com.google.common.base.CharMatcher;
import dev.warpstep.InvalidInputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Sentences about a name that is not known, with the one that was probably meant. */
public final class Suggestions {
  private static final int MOST_LISTED = 25;

  private Suggestions() {}

  /** Returns a sentence such as "Unknown engine 'asinc'; did you mean 'async'?". */
  public static String unknown(String what, String name, Collection<String> known) {
    return "Unknown " + what + " '" + name + "'" + advice(name, known);
  }

  /** Returns what a name stands for, or refuses it with such a sentence. */
  public static <T> T lookUp(String what, String name, Map<String, T> known) {
    T found = known.get(name);
    if (found == null) {
      throw new InvalidInputException(unknown(what, name, known.keySet()));
    }
    return found;
  }

  /** Returns the end of such a sentence, from just after the unknown name, on one line. */
  public static String advice(String name, Collection<String> known) {
    String advice =
        closest(name, known)
            .map(meant -> "; did you mean '" + meant + "'?")
            .orElseGet(() -> choices(known));
    return CharMatcher.javaIsoControl().replaceFrom(advice, ' ');
  }

  private static String choices(Collection<String> known) {
    return known.isEmpty() || known.size() > MOST_LISTED
        ? "."
        : "; choose from " + String.join(", ", known) + ".";
  }

  /** Returns the known name that is a slip of the hand away, if there is one. */
  public static Optional<String> closest(String name, Collection<String> known) {
    // With a bound, a long name is quickly told from a million short ones.
    LevenshteinDistance bounded =
        new LevenshteinDistance(name.length() <= 2 ? 1 : Math.max(2, name.length() / 3));
    String lowerCase = name.toLowerCase(Locale.ROOT);
    ToIntFunction<String> slips =
        candidate -> bounded.apply(lowerCase, candidate.toLowerCase(Locale.ROOT));
    return known.stream()
        .filter(candidate -> slips.applyAsInt(candidate) >= 0)
        .min(Comparator.comparingInt(slips));
  }
}
