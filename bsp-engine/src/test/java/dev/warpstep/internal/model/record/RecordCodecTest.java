package dev.warpstep.internal.model.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.random.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordCodecTest {
  private enum Colour {
    RED,
    GREEN {}
  }

  private record Primitives(
      boolean flag, byte tiny, short small, char letter, int whole, long big, float f, double d) {}

  private record Tree(
      String label, Colour colour, Integer weight, Tree twin, List<Tree> children) {}

  private record Table(List<List<String>> rows) {}

  private record Text(String text) {}

  private record Real(double value) {}

  private record Paint(Colour colour) {}

  private record Empty() {}

  private record WithArray(int[] bad) {}

  private record WithMap(Map<String, String> bad) {}

  private record WithObjects(List<Object> bad) {}

  private record WithWildcard(List<?> bad) {}

  private record WithVariable<T>(T bad) {}

  private record WithBadChild(List<WithArray> children) {}

  private record Positive(int value) {
    Positive {
      if (value <= 0) {
        throw new IllegalArgumentException("not positive");
      }
    }
  }

  private record Halved(double value) {
    Halved {
      value /= 2;
    }
  }

  @Test
  void aRecordThatItsConstructorWouldChangeIsNotCopied() {
    assertThatThrownBy(() -> copy(Halved.class, new Halved(6)))
        .hasMessageContaining(
            "Halved cannot be copied, as its constructor changes 'value' from 3.0 to 1.5");
  }

  @Test
  void extremePrimitivesComeBackEqual() {
    Primitives value =
        new Primitives(
            true,
            Byte.MIN_VALUE,
            Short.MIN_VALUE,
            Character.MAX_VALUE,
            Integer.MIN_VALUE,
            Long.MIN_VALUE,
            -Float.MIN_VALUE,
            -0.0);
    assertThat(copy(Primitives.class, value)).isEqualTo(value);
    assertThat(copy(Empty.class, new Empty())).isEqualTo(new Empty());
  }

  @Test
  void generatedTreesComeBackEqualAndHashApart() {
    RecordCodec<Tree> codec = RecordCodec.of(Tree.class);
    SplittableRandom random = new SplittableRandom(1);
    List<Tree> trees = Stream.generate(() -> tree(random, 3)).limit(500).toList();
    Frame frame = new Frame();
    trees.forEach(tree -> codec.write(tree, frame));

    FrameReader reader = new FrameReader(frame);
    for (Tree tree : trees) {
      Tree copy = codec.read(reader);
      assertThat(copy).isEqualTo(tree);
      assertThat(codec.hash(copy)).isEqualTo(codec.hash(tree));
    }
    assertThat(reader.remaining()).isZero();
    assertThat(trees.stream().map(codec::hash).distinct()).hasSameSizeAs(new HashSet<>(trees));
  }

  @Test
  void listsComeBackImmutableWithTheirNulls() {
    Table table = new Table(new ArrayList<>(Arrays.asList(Arrays.asList("a", null), null)));
    Table copy = copy(Table.class, table);
    assertThat(copy).isEqualTo(table);
    assertThat(copy.rows()).isUnmodifiable();
    assertThat(copy.rows().get(0)).isUnmodifiable();
  }

  @Test
  void hashTellsApartValuesThatDifferOnlyInTheirBoundaries() {
    Stream<List<List<String>>> rows =
        Stream.of(
            null,
            List.of(),
            List.of(List.of()),
            List.of(List.of("")),
            List.of(List.of("\0")),
            List.of(List.of("ab")),
            List.of(List.of("a", "b")),
            List.of(List.of("a"), List.of("b")));
    assertThat(rows.map(Table::new).map(RecordCodec.of(Table.class)::hash)).doesNotHaveDuplicates();
  }

  @Test
  void hashOfAnEnumRestsOnItsPositionAndNotItsIdentity() {
    long present = Hashes.append(0, 1);
    assertThat(RecordCodec.of(Paint.class).hash(new Paint(Colour.GREEN)))
        .isEqualTo(Hashes.scramble(Hashes.append(present, 1)));
  }

  @Test
  void allNansHashAlike() {
    RecordCodec<Real> codec = RecordCodec.of(Real.class);
    assertThat(codec.hash(new Real(Double.longBitsToDouble(0xfff8000000000123L))))
        .isEqualTo(codec.hash(new Real(Double.NaN)));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        WithArray.class,
        WithMap.class,
        WithObjects.class,
        WithWildcard.class,
        WithVariable.class,
        WithBadChild.class
      })
  void refusesOtherComponentsByName(Class<? extends Record> type) {
    assertThatThrownBy(() -> RecordCodec.of(type))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("The component 'bad' of the record With");
  }

  @ParameterizedTest
  @ValueSource(classes = {Text.class, Table.class, Paint.class})
  void refusesALengthOrConstantThatCannotBe(Class<? extends Record> type) {
    for (long word : new long[] {-1, 5, Integer.MAX_VALUE, 1L << 32}) {
      assertThatThrownBy(() -> RecordCodec.of(type).read(words(1, word, 0)))
          .isInstanceOf(SimulationException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void namesTheRecordWhoseConstructorThrows() {
    assertThatThrownBy(() -> RecordCodec.of(Positive.class).read(words(0)))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("Positive", "not positive");
  }

  private static <R extends Record> R copy(Class<R> type, R value) {
    Frame frame = new Frame();
    RecordCodec.of(type).write(value, frame);
    return RecordCodec.of(type).read(new FrameReader(frame));
  }

  private static FrameReader words(long... words) {
    Frame frame = new Frame();
    Arrays.stream(words).forEach(frame::add);
    return new FrameReader(frame);
  }

  private static Tree tree(SplittableRandom random, int depth) {
    int[] chars = random.ints(random.nextInt(10), 0, Character.MAX_VALUE + 1).toArray();
    return new Tree(
        random.nextBoolean() ? null : new String(chars, 0, chars.length),
        random.nextBoolean() ? null : Colour.values()[random.nextInt(2)],
        random.nextBoolean() ? null : random.nextInt(),
        depth == 0 || random.nextBoolean() ? null : tree(random, depth - 1),
        Stream.generate(() -> tree(random, depth - 1)).limit(random.nextInt(depth + 1)).toList());
  }
}
