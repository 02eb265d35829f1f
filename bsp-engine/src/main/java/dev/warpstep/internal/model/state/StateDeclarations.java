package dev.warpstep.internal.model.state;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.model.BooleanState;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleMap;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.EnumState;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.LongPriorityQueue;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.LongState;
import dev.warpstep.model.RecordMap;
import dev.warpstep.model.RecordPriorityQueue;
import dev.warpstep.model.RecordQueue;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.StateSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects the state of all LPs, or of one kind's, and hands out the handles. */
public abstract class StateDeclarations implements StateSetup {
  private static final int MAX_SEQUENCES = 1 << 20;

  private final @Nullable String kind;
  private final int firstLp;
  private final int endLp;
  private final List<Variable> scalars = new ArrayList<>();
  private final List<StateLayout.Sequence> sequences = new ArrayList<>();
  private final List<StateLayout.RecordVariable> records = new ArrayList<>();

  /** Begins the state of all LPs. */
  protected StateDeclarations() {
    this(null, 0, Integer.MAX_VALUE);
  }

  /** Begins the state of a kind. */
  protected StateDeclarations(@Nullable String kind, int firstLp, int endLp) {
    this.kind = kind;
    this.firstLp = firstLp;
    this.endLp = endLp;
  }

  /** Takes a variable's full name, or refuses it. */
  protected abstract void claimVariable(String name);

  /** Returns the layout of this common state and that of the kinds. */
  protected final StateLayout layoutWith(List<? extends StateDeclarations> kinds) {
    return new StateLayout(
        List.copyOf(scalars),
        List.copyOf(sequences),
        List.copyOf(records),
        kinds.stream().map(StateDeclarations::ownLayout).toList());
  }

  @Override
  public LongState longState(String name) {
    return word(name, List.of());
  }

  @Override
  public DoubleState doubleState(String name) {
    Place place = claim(name);
    return new StateHandles.DoubleScalar(
        scalar(new Variable(place.name(), Variable.Type.DOUBLE)), place);
  }

  @Override
  public BooleanState booleanState(String name) {
    return new StateHandles.Flag(word(name, List.of("false", "true")));
  }

  @Override
  public <E extends Enum<E>> EnumState<E> enumState(String name, E initial) {
    List<E> constants = Arrays.asList(given(initial, name).getDeclaringClass().getEnumConstants());
    Collections.rotate(constants, -constants.indexOf(initial));
    return new StateHandles.Constant<>(
        word(name, constants.stream().map(Enum::name).toList()), constants);
  }

  @Override
  public <R extends Record> RecordState<R> recordState(String name, Class<R> type, R initial) {
    Place place = claim(name);
    if (kind != null) {
      return new RecordHandles.Single<>(table(place, type), given(initial, name));
    }
    records.add(
        new StateLayout.RecordVariable(
            name, RecordCodec.of(type), ContractViolation.notNull(initial, name)));
    return new StateHandles.RecordValue<>(name, records.size() - 1, type);
  }

  @Override
  public LongArray longArray(String name, IntUnaryOperator lengthOfLp) {
    return sequence(
        claim(name), Variable.Type.LONG, lp -> lengthOfLp.applyAsInt(lp - firstLp), null);
  }

  @Override
  public DoubleArray doubleArray(String name, IntUnaryOperator lengthOfLp) {
    return new StateHandles.Doubles(
        sequence(
            claim(name), Variable.Type.DOUBLE, lp -> lengthOfLp.applyAsInt(lp - firstLp), null));
  }

  @Override
  public LongQueue longQueue(String name) {
    return words(claim(name), 0);
  }

  @Override
  public DoubleQueue doubleQueue(String name) {
    return new StateHandles.Doubles(sequence(claim(name), Variable.Type.DOUBLE, lp -> 0, null));
  }

  @Override
  public <R extends Record> RecordQueue<R> recordQueue(String name, Class<R> type) {
    Place place = claim(name);
    return new RecordHandles.Queue<>(words(place, 0), table(place, type));
  }

  @Override
  public LongSet longSet(String name) {
    return hashTable(claim(name));
  }

  @Override
  public LongMap longMap(String name) {
    return hashTable(claim(name));
  }

  @Override
  public DoubleMap doubleMap(String name) {
    return new MapHandles.Doubles(hashTable(claim(name)));
  }

  @Override
  public <R extends Record> RecordMap<R> recordMap(String name, Class<R> type) {
    Place place = claim(name);
    return new MapHandles.Records<>(hashTable(place), table(place, type));
  }

  @Override
  public LongPriorityQueue longPriorityQueue(String name) {
    return new Heap(words(claim(name), Heap.INITIAL_LENGTH));
  }

  @Override
  public <R extends Record> RecordPriorityQueue<R> recordPriorityQueue(String name, Class<R> type) {
    Place place = claim(name);
    return new RecordHandles.Prioritised<>(
        new Heap(words(place, Heap.INITIAL_LENGTH)), table(place, type));
  }

  private StateLayout.OfKind ownLayout() {
    return new StateLayout.OfKind(endLp, List.copyOf(scalars), List.copyOf(sequences));
  }

  private Place claim(String name) {
    String full = kind == null ? name : kind + "." + name;
    claimVariable(full);
    return new Place(full, firstLp, endLp);
  }

  private static <T> T given(@Nullable T initial, String name) {
    if (initial == null) {
      throw new InvalidInputException("The model gives '" + name + "' the initial value null.");
    }
    return initial;
  }

  private StateHandles.LongScalar word(String name, List<String> labels) {
    Place place = claim(name);
    return new StateHandles.LongScalar(
        scalar(new Variable(place.name(), Variable.Type.LONG, labels)), place);
  }

  private int scalar(Variable variable) {
    scalars.add(variable);
    return numberOf(scalars.size() - 1);
  }

  private HashTable hashTable(Place place) {
    return new HashTable(words(place, HashTable.WIDTH));
  }

  private <R extends Record> RecordTable<R> table(Place place, Class<R> type) {
    return new RecordTable<>(
        sequence(place, Variable.Type.LONG, lp -> RecordTable.INITIAL_LENGTH, RecordCodec.of(type)),
        type);
  }

  private StateHandles.Longs words(Place place, int initialLength) {
    return sequence(place, Variable.Type.LONG, lp -> initialLength, null);
  }

  private StateHandles.Longs sequence(
      Place place,
      Variable.Type type,
      IntUnaryOperator initialLength,
      @Nullable RecordCodec<?> table) {
    if (sequences.size() == MAX_SEQUENCES) {
      throw new InvalidInputException(
          "The model has over " + MAX_SEQUENCES + " arrays and queues.");
    }
    sequences.add(new StateLayout.Sequence(new Variable(place.name(), type), initialLength, table));
    return new StateHandles.Longs(numberOf(sequences.size() - 1), place);
  }

  private int numberOf(int index) {
    return kind == null ? index : ~index;
  }
}
