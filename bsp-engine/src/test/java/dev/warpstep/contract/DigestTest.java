package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Simulation;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.Hold;
import dev.warpstep.testmodels.Script;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DigestTest {
  record Note(String text) {}

  /** What a model of one event sends and keeps, but never reads. */
  enum Detail {
    NONE,
    TIME,
    DESTINATION,
    TYPE,
    LONG_FIELD,
    DOUBLE_FIELD,
    RECORD_FIELD,
    LONG_STATE,
    DOUBLE_STATE,
    RECORD_STATE,
    ARRAY,
    QUEUE
  }

  @Test
  void repeatsWithTheSeedAndChangesWithIt() {
    Simulation hold = Simulation.of(Hold.class);

    assertThat(Runs.sequentially(hold.seed(1)).digest())
        .matches("[0-9a-f]{16}")
        .isEqualTo(Runs.sequentially(hold).digest())
        .isNotEqualTo(Runs.sequentially(hold.seed(2)).digest());
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void changesWithAnyDetailOfAnEventOrTheFinalState(Detail detail) {
    assertThat(digestWithChanged(detail)).isNotEqualTo(digestWithChanged(Detail.NONE));
  }

  private static String digestWithChanged(Detail changed) {
    Function<Detail, Integer> bit = detail -> detail == changed ? 1 : 0;
    return Runs.sequentially(
            Script.simulation(2, setup -> new Script(sender(setup, bit), keeper(setup, bit))))
        .digest();
  }

  private static Consumer<Lp> sender(Setup setup, Function<Detail, Integer> bit) {
    List<EventType> types = List.of(setup.eventType("a"), setup.eventType("b"));
    LongField whole = setup.longField("whole");
    DoubleField real = setup.doubleField("real");
    RecordField<Note> note = setup.recordField("note", Note.class);
    return lp ->
        lp.send(
                lp.id() ^ bit.apply(Detail.DESTINATION),
                1 + bit.apply(Detail.TIME),
                types.get(bit.apply(Detail.TYPE)))
            .with(whole, bit.apply(Detail.LONG_FIELD))
            .with(real, bit.apply(Detail.DOUBLE_FIELD))
            .with(note, noteFor(bit.apply(Detail.RECORD_FIELD)));
  }

  private static BiConsumer<Lp, Event> keeper(Setup setup, Function<Detail, Integer> bit) {
    LongState whole = setup.longState("whole");
    DoubleState real = setup.doubleState("real");
    RecordState<Note> note = setup.recordState("note", Note.class, new Note(""));
    DoubleArray array = setup.doubleArray("array", lp -> 2);
    LongQueue queue = setup.longQueue("queue");
    return (lp, event) -> {
      whole.set(lp, bit.apply(Detail.LONG_STATE));
      real.set(lp, bit.apply(Detail.DOUBLE_STATE));
      note.set(lp, noteFor(bit.apply(Detail.RECORD_STATE)));
      array.set(lp, bit.apply(Detail.ARRAY), 1);
      for (int i = 0; i <= bit.apply(Detail.QUEUE); i++) {
        queue.addLast(lp, 0);
      }
    };
  }

  /** The two texts have the same {@code hashCode}. */
  private static Note noteFor(int bit) {
    return new Note(bit == 0 ? "Aa" : "BB");
  }
}
