package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts, ~ ends a line and > is a tab. Each that can be read has times with a mean of 3. */
class TraceFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1~2~6 |",
        "1 2 6 |",
        "1;2;6~ |",
        "1, 2, 6 |",
        "Waits, as of May 2020~# by hand~~wait~\"1\"~ 2 ~6;~;~ |",
        "1 2~6 |",
        "order;wait~7;1~8;2~9;6 | wait",
        "Shop log~Order>Wait (s)~7>1~8>2~9>6~>~ | wait (s)",
        "sep=,~note,wait~\"late, again\",1~\"two~lines\",2~,6 | wait",
        "order,wait~7,1~8,2~9,6 | 2",
        "7,1~8,2~9,6 | 2",
        "order;wait~7;0,5~8;2,500~9;6 | wait",
        "A7;1~A8;2~A9;6 | 2",
        "  order   wait~  7   1~ 18   2~119   6 | wait",
        "at,wait~2020-05-01 10:00,1~2020-05-01 10:01,2~2020-05-01 10:03,6 | wait",
        "waits~1 2~6 1~2 6 | all"
      })
  void theTimesAreReplayed(String text, String column) throws IOException {
    assertThat(simulation(text, column).run().metric("q.responseTime").mean()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "order;wait~7;1~8;2 | | line 2: the trace has the columns 'order', 'wait'; pick the times with 'column",
        "order>wait~7>1~8>2 | | the columns 'order', 'wait'",
        "order,wait~7,1~8,2 | | the columns 'order', 'wait'",
        "order wait~7 1 | | the columns 'order', 'wait'",
        "order;wait~7;~8;2 | | the columns 'order', 'wait'",
        "7 1~8 2 | | line 2: the trace has 2 columns with no names",
        "A7;1~A8;2 | | 2 columns with no names",
        "2020-05-01;1~2020-05-02;2 | | 2 columns with no names",
        "n/a~2~6 | | line 1: 'n/a' is not a number",
        "wait~NaN~2~6 | | line 2: 'NaN' is not a number",
        "1~#N/A~6 | | line 2: '#N/A' is not a number",
        "1~~#DIV/0!~6 | | line 3: '#DIV/0!' is not a number",
        "1~2~total | | line 3: 'total' is not a number",
        "wait~1,5~2,5 | | decimal comma",
        "wait~1,5~2,5 | wait | decimal comma",
        "order;wait~7;1,500~8;2 | wait | a comma between thousands",
        "order;wait~7;1.500~8;2,5 | wait | line 3: the column has both",
        "wait~about 1~2 | | line 2",
        "wait~1,5~2,5 | 1 | decimal comma",
        "order;wait~7;n/a~8;2 | wait | line 2: 'n/a' is not a number",
        "order;wait~7;soon~8;2 | 2 | line 2: 'soon' is not a number",
        "order;wait~7;1~8; | wait | line 3: the row has no time",
        "order,wait~7,1,5~8,2 | wait | line 2: the row has more cells",
        "order;wait~7;1 | gap | no column 'gap', but the columns 'order', 'wait'",
        "order;wait~7;1 | 3 | line 2: the row has no time",
        "order;wait~7;1 | 0 | the number of a column",
        "order;wait~7;\"1~8;2 | wait | a quote is not closed",
        "wait~ | | the trace has no times"
      })
  void whatCouldBeMisreadIsRefused(String text, String column, String message) throws IOException {
    assertThatThrownBy(simulation(text, column)::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private Simulation simulation(String text, String column) throws IOException {
    Files.writeString(folder.resolve("waits.csv"), text.replace('~', '\n').replace('>', '\t'));
    String network =
        Samples.stations(
            "in: {arrivals: 10, to: q}",
            "q: {to: out, service: {trace: {file: waits.csv%s}}}"
                .formatted(column == null ? "" : ", column: " + column),
            "out: sink");
    return Simulation.of(QueueingNetwork.class)
        .parameter("file", Files.writeString(folder.resolve("net.yaml"), network))
        .engine(Engine.SEQUENTIAL)
        .onWarning(ofTheShortRun -> {})
        .warmup(0)
        .end(69);
  }
}
