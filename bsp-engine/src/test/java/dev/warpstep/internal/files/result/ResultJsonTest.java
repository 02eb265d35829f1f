package dev.warpstep.internal.files.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultJsonTest {
  private static final String JSON = ResultJson.toJson(Samples.RESULT);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "/formatVersion, 1",
    "/kind, \"run\"",
    "/model, \"phold\"",
    "/engine, \"async\"",
    "/peers, 2",
    "/seed, 9223372036854775807",
    "/digest, \"00ff00ff00ff00ff\"",
    "/stopReason, \"end-time\"",
    "/events/committed, 900",
    "/events/processed, 1200",
    "/events/rolledBack, 300",
    "/supersteps/eventProcessing, 40",
    "/supersteps/minReduction, 2",
    "/supersteps/total, 42",
    "/eventEfficiency, 0.875",
    "/commitEfficiency, 0.75",
    "/seconds/simulation, 0.5",
    "/seconds/total, 1.25",
    "/eventsPerSecond, 1800.0",
    "/end, null",
    "/metrics/cpu.population/mean, 0.30000000000000004",
    "/metrics/cpu.population/halfWidth, 1.0E-9",
    "/metrics/never \"seen\" ✓/mean, null"
  })
  void hasTheFieldsThatScriptsRelyOn(String pointer, String value) throws IOException {
    assertThat(new ObjectMapper().readTree(JSON).at(pointer)).hasToString(value);
  }

  @Test
  void readsBackExactly() throws IOException {
    assertThat(read(JSON)).isEqualTo(Samples.RESULT);
  }

  @Test
  void passesOverAByteOrderMarkAndFieldsItDoesNotKnow() throws IOException {
    assertThat(read("\uFEFF{\"added\": [1]," + JSON.substring(1))).isEqualTo(Samples.RESULT);
  }

  @Test
  void canBePartOfALargerDocument() throws IOException {
    ObjectNode document = Json.object().put("same", true).put("ratio", Double.NaN);
    document.putArray("runs").add(ResultJson.toTree(Samples.RESULT));

    JsonNode parsed = new ObjectMapper().readTree(Json.text(document));
    assertThat(parsed.get("same").booleanValue()).isTrue();
    assertThat(parsed.get("ratio").isNull()).isTrue();
    assertThat(parsed.at("/runs/0")).isEqualTo(new ObjectMapper().readTree(JSON));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "formatVersion": 1 | "formatVersion": 2 | use a newer Warpstep
          "committed": 900   | "committed": 9.5   | 'events.committed' must be a whole number
          "committed": 900   | "committed": -9    | 'events.committed' must be from 0
          "committed": 900   | "other": 900       | 'events.committed' is missing
          "peers": 2         | "peers": 0         | 'peers' must be from 1
          "peers": 2         | "peers" 2          | not valid JSON at line 10
          "async"            | "asinc"            | did you mean 'async'
          """)
  void refusesADamagedFileWithTheFault(String good, String bad, String fault) {
    assertThatThrownBy(() -> read(JSON.replace(good, bad)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("result.json", fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "null", "{"})
  void refusesAFileThatIsNoResult(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("result.json");
  }

  private Result read(String json) throws IOException {
    Files.writeString(folder.resolve("result.json"), json);
    return ResultJson.read(Storage.folder(folder.toString()), "result.json");
  }
}
