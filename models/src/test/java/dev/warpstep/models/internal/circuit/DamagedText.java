package dev.warpstep.models.internal.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.InvalidInputException;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Feeds a reader random edits of a good text. */
public final class DamagedText {
  private DamagedText() {}

  /** Requires that each edit is read, or refused with the name file.txt. */
  public static void assertReadOrRefused(String clean, Consumer<String> reader) {
    SplittableRandom random = new SplittableRandom(1);
    String alphabet = clean + "#\0\r\u00a0é";
    int trials = 3000;
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(clean);
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(alphabet.length());
        text.replace(
            at, at + random.nextInt(3), alphabet.substring(from, from + random.nextInt(2)));
      }
      try {
        reader.accept(text.toString());
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("file.txt");
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, trials);
  }
}
