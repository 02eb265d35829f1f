package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      rnu phold | Unknown command 'rnu'; did you mean 'run'?
      run phlod | Unknown model 'phlod'; did you mean 'phold'?
      run phold --peer 2 | Unknown option '--peer'; did you mean '--peers'?
      run --sede=2 phold | Unknown option '--sede'; did you mean '--seed'?
      run phold --engine asinc | did you mean 'async'?
      run phold --partition roundrobin | did you mean 'round-robin'?
      run phold --exchange tcp | choose from direct, hama
      run phold -p densty=2 | did you mean 'density'?
      run phold -p lps | -p needs NAME=VALUE, not 'lps'.
      run phold -p lps=1 -p lps=2 | 'lps' more than once
      run phold -p lps=0 | lps
      run phold --end 1,5 | a comma is ambiguous
      run phold --end NaN | --end must be a number
      run phold --end 1e999 | --end is out of range
      run phold --end -1 | -1
      run phold --end | --end
      run phold --end 1 --end 2 | --end is given more than once.
      run phold --peers 0 | peers
      run phold --peers 1.5 | --peers must be a whole number
      run phold --peers 1e10 | --peers is out of range
      run phold --seed 1e30 | --seed is out of range
      run phold --optimism wide | 'auto'
      run phold extra | Unexpected argument 'extra'
      run | MODEL
      run --hlep | did you mean '--help'?
      run phold -p mean=0 | mean
      run com.example.Shop | --jar
      run Shop | --jar
      run Shop.java | does not exist
      run Shop.class | give its source file
      run phold --density 2 | -p NAME=VALUE
      resume absent | absent is empty or does not exist
      resume src | is not the folder of one run
      run Shop --jar absent.jar | 'absent.jar' does not exist
      run Shop --jar pom.xml | not a readable jar
      run phold --conf absent | absent
      compare --engines sync | two or more engines
      compare --engines sync,sync | each once
      compare --engines sync,asink | did you mean 'async'?
      report | DIR
      report absent | absent
      models closed_network | did you mean 'closed-network'?
      """)
  void badInputGetsOneSentenceAndStatusTwo(String line, String words) {
    Outcome.of(line).wasRefusedWith(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--debug run phlod", "run phlod --debug"})
  void debugAddsTheTrace(String line) {
    assertThat(Outcome.of(line).err()).startsWith("Unknown model").contains("\tat dev.warpstep");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "compare", "report", "models"})
  void everyCommandIsListedAndHasHelp(String command) {
    assertThat(Outcome.of("--help").succeeded().out()).contains("  " + command + " ");
    assertThat(Outcome.of(command + " --help").succeeded().out())
        .contains("Usage: warpstep " + command, "--json");
  }

  @Test
  void noCommandShowsTheHelpAsBadUsage() {
    Outcome outcome = Outcome.of("");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("Usage: warpstep");
  }

  @Test
  void printsTheVersionOfTheBuild() {
    assertThat(Outcome.of("--version").succeeded().out()).containsPattern("^warpstep \\d+\\.\\d+");
  }

  @Test
  void modelsListsParametersWithTheirDefaults() throws IOException {
    assertThat(Outcome.of("models").succeeded().out())
        .contains("phold:", "closed-network:", "lps=1024", "lookahead=0");
    JsonNode listed = Outcome.of("models closed-network --json").succeeded().json();
    assertThat(listed.findValuesAsText("name")).containsExactly("closed-network", "lps", "density");
  }
}
