package dev.warpstep.models.internal.petri.pnml;

import dev.warpstep.models.internal.input.Text;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a net's numbers of tokens, which PIPE writes after their colour, as in "Default,2". */
final class TokenCounts {
  private static final Pattern COLOUR_AND_COUNT = Pattern.compile("(?s)(\\p{L}[^,(]*),(.*)");

  private final Set<String> colours = new HashSet<>();

  int of(Value tokens, int least) {
    Matcher parts = COLOUR_AND_COUNT.matcher(tokens.text());
    if (!parts.matches()) {
      return tokens.whole(least);
    }
    colours.add(parts.group(1).strip());
    if (colours.size() > 1 || parts.group(2).matches("(?s)[^,(]*,\\s*\\p{L}.*")) {
      throw Pnml.coloured(tokens.place(), "a second colour in " + Text.quote(tokens.text()));
    }
    return new Value(tokens.meaning(), parts.group(2).strip(), tokens.place()).whole(least);
  }
}
