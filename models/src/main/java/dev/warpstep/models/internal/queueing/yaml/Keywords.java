package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.ImmutableSet;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The words that may stand somewhere. Letter case, hyphens and underscores do not matter. */
final class Keywords {
  private static final ClassValue<Keywords> OF_ENUM =
      new ClassValue<>() {
        @Override
        protected Keywords computeValue(Class<?> type) {
          return new Keywords(
              Stream.of(type.getEnumConstants())
                  .map(constant -> Labels.of((Enum<?>) constant))
                  .toArray(String[]::new));
        }
      };

  private final Set<String> words;

  Keywords(String... words) {
    this.words = ImmutableSet.copyOf(words);
  }

  /** Returns the constant that a value names, as in processor-sharing. */
  static <E extends Enum<E>> E constant(String what, Value value, Class<E> type) {
    return Labels.parse(type, what, of(type).match(what, value.text(), value.place()));
  }

  static Keywords of(Class<? extends Enum<?>> type) {
    return OF_ENUM.get(type);
  }

  /** Returns the fault of a name that is not known, with the one that was probably meant. */
  static InvalidInputException unknown(
      String what, String name, Collection<String> known, Place place) {
    return place.fault(
        "unknown " + what + " " + Text.quote(name) + Suggestions.advice(name, known));
  }

  private static String folded(String word) {
    return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  Set<String> words() {
    return words;
  }

  Keywords and(Keywords more) {
    return new Keywords(Stream.concat(words.stream(), more.words.stream()).toArray(String[]::new));
  }

  /** Returns the usual spelling of a word. */
  String match(String what, String word, Place place) {
    if (words.contains(word)) {
      return word;
    }
    return words.stream()
        .filter(known -> folded(known).equals(folded(word)))
        .findFirst()
        .orElseThrow(
            () ->
                Suggestions.closest(word, words).isPresent()
                    ? unknown(what, word, words, place)
                    : place.fault(
                        "unknown "
                            + what
                            + " "
                            + Text.quote(word)
                            + "; choose from "
                            + String.join(", ", words)));
  }
}
