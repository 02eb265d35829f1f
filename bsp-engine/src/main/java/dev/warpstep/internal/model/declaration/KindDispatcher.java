package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventAccess;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventHandler;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Passes each call on to the handlers of its LP's kind. */
public final class KindDispatcher implements Model {
  private final Model model;
  private final Handlers[] kinds;

  /** The handlers of the LPs that follow the kinds before, and have ids below an end. */
  static final class Handlers {
    private final int endLp;
    private final List<Consumer<Lp>> starts;
    private final EventHandler[] byType;
    private final List<Consumer<Lp>> finishes;

    Handlers(
        int endLp, List<Consumer<Lp>> starts, EventHandler[] byType, List<Consumer<Lp>> finishes) {
      this.endLp = endLp;
      this.starts = starts;
      this.byType = byType;
      this.finishes = finishes;
    }
  }

  KindDispatcher(Model model, List<KindDeclarations> declared, List<String> types) {
    this.model = model;
    kinds =
        declared.stream()
            .map(
                kind ->
                    kind.handlers(
                        types.size(),
                        type -> fallback(kind, new EventHandles.Type(types.get(type), type))))
            .toArray(Handlers[]::new);
  }

  /**
   * Returns the model's objects that can hold what its constructor made: itself, and each handler.
   */
  public static List<Object> rootsOf(Definition definition) {
    List<Object> roots = new ArrayList<>(List.of(definition.model()));
    if (definition.handlers() instanceof KindDispatcher dispatcher) {
      for (Handlers kind : dispatcher.kinds) {
        roots.addAll(kind.starts);
        roots.addAll(Arrays.asList(kind.byType));
        roots.addAll(kind.finishes);
      }
    }
    return roots;
  }

  @Override
  public void start(Lp lp) {
    kindOf(lp).starts.forEach(handler -> handler.accept(lp));
    model.start(lp);
  }

  /**
   * The JIT compiler inlines a call only if it has few targets, so the first types have one each.
   */
  @Override
  public void handle(Lp lp, Event event) {
    int type = ((EventAccess) event).type();
    EventHandler[] handlers = kindOf(lp).byType;
    switch (type) {
      case 0 -> handlers[0].handle(lp, event);
      case 1 -> handlers[1].handle(lp, event);
      case 2 -> handlers[2].handle(lp, event);
      case 3 -> handlers[3].handle(lp, event);
      case 4 -> handlers[4].handle(lp, event);
      case 5 -> handlers[5].handle(lp, event);
      case 6 -> handlers[6].handle(lp, event);
      case 7 -> handlers[7].handle(lp, event);
      default -> handlers[type].handle(lp, event);
    }
  }

  @Override
  public void finish(Lp lp) {
    kindOf(lp).finishes.forEach(handler -> handler.accept(lp));
    model.finish(lp);
  }

  private Handlers kindOf(Lp lp) {
    int kind = 0;
    while (lp.id() >= kinds[kind].endLp) {
      kind++;
    }
    return kinds[kind];
  }

  private EventHandler fallback(LpKind kind, EventHandles.Type type) {
    try {
      if (model.getClass().getMethod("handle", Lp.class, Event.class).getDeclaringClass()
          != Model.class) {
        return model::handle;
      }
    } catch (NoSuchMethodException e) {
      throw new LinkageError("A model lacks its handler", e);
    }
    return (lp, event) -> {
      throw new ContractViolation(
          "the kind '" + kind.name() + "' has no handler for " + type.describe());
    };
  }
}
