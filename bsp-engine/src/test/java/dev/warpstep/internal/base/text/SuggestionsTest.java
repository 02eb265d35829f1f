package dev.warpstep.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  @ParameterizedTest
  @CsvSource({"asinc, async", "SYNC, sync", "snyc, sync", "sequentail, sequential"})
  void aSlipGetsTheClosestName(String given, String meant) {
    assertThat(Suggestions.unknown("engine", given, List.of("sequential", "async", "sync")))
        .isEqualTo("Unknown engine '%s'; did you mean '%s'?", given, meant);
  }

  @Test
  void withoutACloseNameOnlyAShortListIsShown() {
    List<String> many = IntStream.range(0, 100).mapToObj(i -> "q" + i).toList();

    assertThat(Suggestions.advice("printer", many.subList(0, 2)))
        .isEqualTo("; choose from q0, q1.");
    assertThat(Suggestions.advice("printer", many)).isEqualTo(".");
    assertThat(Suggestions.advice("printer", List.of())).isEqualTo(".");
  }

  @Test
  void aKnownNameWithALineBreakStaysOnOneLine() {
    assertThat(Suggestions.advice("front-desk", List.of("front\ndesk")))
        .isEqualTo("; did you mean 'front desk'?");
  }
}
