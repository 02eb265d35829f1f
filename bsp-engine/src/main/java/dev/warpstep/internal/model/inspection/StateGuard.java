package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.access.EventAccess;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.KindDispatcher;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.internal.model.recording.TranscribedModel;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fails a model that keeps state outside the engine. The {@link WriteScan} refuses it before it
 * runs, however rare the change. For what the scan cannot follow, this class stands before the
 * handlers and looks at a {@link Snapshot}: after each early call of each type of event, then ever
 * more rarely, and at the end.
 */
public final class StateGuard implements Model {
  private static final int EARLY_CALLS = 128;
  private static final int LOOKS_PER_DOUBLING = 16;
  private static final int MOST_DOUBLINGS = 17;

  private final Model handlers;
  private final List<Object> roots;
  private final Snapshot snapshot;
  private final int lastLp;

  /**
   * For each type of event, then for starts and for finishes, the bits of a call's hash that must
   * be 0 for a look. A count of the calls would be a word that all peers write.
   */
  private final int[] masks;

  private final int[] looks;
  private boolean hasFinished;
  private @Nullable OutsideState found;

  private StateGuard(Definition definition, List<Object> roots, Snapshot snapshot) {
    handlers = definition.handlers();
    this.roots = roots;
    this.snapshot = snapshot;
    lastLp = definition.lps() - 1;
    masks = new int[definition.eventTypes().size() + 2];
    looks = new int[masks.length];
  }

  /** Guards a model that has not run yet. Warpstep's own are verified in its tests instead. */
  public static Definition unlessWarpsteps(Definition definition) {
    return rootsOf(definition).stream().allMatch(root -> OwnCode.isWarpsteps(root.getClass()))
        ? definition
        : around(definition);
  }

  /** Guards a model that has not run yet, unless it is guarded or has nothing that could change. */
  public static Definition around(Definition definition) {
    if (definition.handlers() instanceof StateGuard) {
      return definition;
    }
    List<Object> roots = rootsOf(definition);
    ModelObjects objects = new ModelObjects(roots);
    List<ModelObjects.Cell> cells = objects.cells();
    if (objects.code().mayWrite()) {
      OutsideState write = objects.changeByGetter().orElse(new WriteScan(objects).firstWrite());
      if (write != null) {
        throw write.asFailure();
      }
    } else {
      // Only another construction of the model can change something, which is then a static.
      cells = cells.stream().filter(cell -> cell.variable().startsAtStatic()).toList();
    }
    return cells.isEmpty()
        ? definition
        : definition.with(new StateGuard(definition, roots, new Snapshot(cells)));
  }

  /** Returns the model and its handlers. */
  static List<Object> rootsOf(Definition definition) {
    if (definition.handlers() instanceof TranscribedModel transcribed) {
      return rootsOf(transcribed.original());
    }
    return definition.handlers() instanceof StateGuard guard
        ? guard.roots
        : KindDispatcher.rootsOf(definition);
  }

  @Override
  public void start(Lp lp) {
    handlers.start(lp);
    lookIfDue(masks.length - 2, Hashes.scramble(lp.id() + 1));
  }

  @Override
  public void handle(Lp lp, Event event) {
    int type = ((EventAccess) event).type();
    try {
      handlers.handle(lp, event);
    } catch (RuntimeException e) {
      // Threads that share a collection can break it before a look sees it change.
      look(false);
      throw e;
    }
    lookIfDue(type, ((LpAccess) lp).history());
  }

  @Override
  public void finish(Lp lp) {
    handlers.finish(lp);
    lookIfDue(masks.length - 1, Hashes.scramble(lp.id() + 1));
    if (lp.id() == lastLp) {
      // Replications share the model, and cannot each afford a look at its large tables.
      look(!hasFinished);
      hasFinished = true;
    }
  }

  private void lookIfDue(int sort, long hash) {
    if ((hash & masks[sort]) == 0) {
      spaceOut(sort);
      look(false);
    }
  }

  private synchronized void spaceOut(int sort) {
    int doublings = Math.max(0, ++looks[sort] - EARLY_CALLS) / LOOKS_PER_DOUBLING;
    masks[sort] = (1 << Math.min(doublings, MOST_DOUBLINGS)) - 1;
  }

  private synchronized void look(boolean atAll) {
    found = found != null ? found : snapshot.firstChange(atAll).orElse(null);
    if (found != null) {
      // This call may be rolled back, so every later one fails too.
      Arrays.fill(masks, 0);
      throw found.asFailure();
    }
  }
}
