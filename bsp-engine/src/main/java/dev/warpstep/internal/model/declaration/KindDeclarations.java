package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.internal.model.state.StateDeclarations;
import dev.warpstep.model.EventHandler;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Collects the state and the handlers of one kind of LP. */
final class KindDeclarations extends StateDeclarations implements LpKind {
  private final Declarations model;
  private final String name;
  private final int firstLp;
  private final int count;
  private final List<Consumer<Lp>> starts = new ArrayList<>();
  private final List<Consumer<Lp>> finishes = new ArrayList<>();
  private final Map<Integer, EventHandler> byType = new HashMap<>();
  private IntFunction<String> names;

  KindDeclarations(Declarations model, String name, int firstLp, int count) {
    super(name, firstLp, firstLp + count);
    this.model = model;
    this.name = name;
    this.firstLp = firstLp;
    this.count = count;
    names = index -> count == 1 ? name : name + " " + index;
  }

  @Override
  protected void claimVariable(String variable) {
    model.claimVariable(variable);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int lp(int index) {
    if (index < 0 || index >= count) {
      throw new ContractViolation(
          "the kind '%s' has %d LPs, and none with the index %d".formatted(name, count, index));
    }
    return firstLp + index;
  }

  @Override
  public int index(Lp lp) {
    if (!contains(lp.id())) {
      throw new ContractViolation("it is not of the kind '" + name + "'");
    }
    return lp.id() - firstLp;
  }

  @Override
  public Setup setup() {
    return model;
  }

  @Override
  public LpKind names(IntFunction<String> nameOfIndex) {
    names = declared(nameOfIndex);
    return this;
  }

  @Override
  public LpKind onStart(Consumer<Lp> handler) {
    starts.add(declared(handler));
    return this;
  }

  @Override
  public LpKind on(EventType type, EventHandler handler) {
    EventHandles.Type known = (EventHandles.Type) declared(type);
    if (byType.putIfAbsent(known.number(), declared(handler)) != null) {
      throw Declarations.refusal(
          "gives the kind '" + name + "' two handlers for " + known.describe());
    }
    return this;
  }

  @Override
  public LpKind on(EventHandler handler) {
    return on(EventHandles.UNTYPED, handler);
  }

  @Override
  public LpKind onFinish(Consumer<Lp> handler) {
    finishes.add(declared(handler));
    return this;
  }

  @Override
  public Statistics statisticsPerLp() {
    return model.statisticsPerLp(firstLp, count);
  }

  boolean contains(int lp) {
    return lp >= firstLp && lp < firstLp + count;
  }

  String nameOf(int lp) {
    return names.apply(lp - firstLp);
  }

  /** Returns the handlers, with another for each type of event that has none. */
  KindDispatcher.Handlers handlers(int types, IntFunction<EventHandler> otherwise) {
    EventHandler[] table = new EventHandler[types];
    Arrays.setAll(
        table, type -> byType.containsKey(type) ? byType.get(type) : otherwise.apply(type));
    return new KindDispatcher.Handlers(
        firstLp + count, List.copyOf(starts), table, List.copyOf(finishes));
  }

  private <T> T declared(@Nullable T argument) {
    model.requireOpen(name);
    if (argument == null) {
      throw Declarations.refusal(
          "gives the kind '" + name + "' null; declare an event type before its handler");
    }
    return argument;
  }
}
