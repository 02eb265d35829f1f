package dev.warpstep.internal.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-A1", "@SUM(A1)", "\tx", "\rx", "\nx", "  =1", "＝1"})
  void textThatStartsLikeAFormulaGetsAnApostrophe(String text) {
    assertThat(CsvText.inert(text)).isEqualTo("'" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "a=b", "cpu-1", "1", "'quoted'", "é"})
  void otherTextIsUnchanged(String text) {
    assertThat(CsvText.inert(text)).isEqualTo(text);
  }
}
