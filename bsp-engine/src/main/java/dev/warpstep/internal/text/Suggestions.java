package dev.warpstep.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Sentences about a name that is not known, with the one that was probably meant. */
public final class Suggestions {
  private static final int MOST_LISTED = 12;

  private Suggestions() {}

  /** Returns a sentence such as "Unknown engine 'asinc'; did you mean 'async'?". */
  public static String unknown(String what, String name, Collection<String> known) {
    String fault = "Unknown " + what + " '" + name + "'";
    Optional<String> meant = closest(name, known);
    if (meant.isPresent()) {
      return fault + "; did you mean '" + meant.get() + "'?";
    }
    if (known.isEmpty() || known.size() > MOST_LISTED) {
      return fault + ".";
    }
    return fault + "; choose from " + String.join(", ", known) + ".";
  }

  /** Returns the known name that is a slip of the hand away, if there is one. */
  public static Optional<String> closest(String name, Collection<String> known) {
    int allowed = name.length() <= 2 ? 1 : Math.max(2, name.length() / 3);
    return known.stream()
        .filter(candidate -> distance(name, candidate) <= allowed)
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)));
  }

  private static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
  }
}
