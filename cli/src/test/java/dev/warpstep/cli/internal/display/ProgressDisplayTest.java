package dev.warpstep.cli.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  @Test
  void aShortRunShowsNothing() {
    assertThat(shown(true, new Progress(500, 1000, 10, 1))).isEmpty();
  }

  @Test
  void aTerminalGetsABarThatIsErasedAtTheEnd() {
    assertThat(shown(true, new Progress(250, 1000, 50_000_000, 4)))
        .isEqualTo("\r\033[Kasync [###---------] 25%, GVT 250, 12.5M events/s, 12 s left\r\033[K");
  }

  @Test
  void aLogGetsEverRarerPlainLines() {
    Progress[] eachSecond =
        IntStream.rangeClosed(1, 100)
            .mapToObj(second -> new Progress(second, 100, second, second))
            .toArray(Progress[]::new);

    assertThat(shown(false, eachSecond)).hasLineCount(6).doesNotContain("\033");
  }

  @Test
  void aRunWithoutAnEndShowsNoTimeLeft() {
    assertThat(shown(false, new Progress(7, Double.POSITIVE_INFINITY, 9000, 3)))
        .isEqualToIgnoringNewLines("async: GVT 7, 3k events/s");
  }

  private static String shown(boolean terminal, Progress... reports) {
    StringWriter text = new StringWriter();
    try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(text), "async", terminal)) {
      Stream.of(reports).forEach(display);
    }
    return text.toString();
  }
}
