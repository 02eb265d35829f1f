package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Exit;
import dev.warpstep.models.internal.queueing.network.Paths.Step;

/** An {@link Exit} made ready for the handlers: the links that jobs of one class leave by. */
public final class Router {

  /** For each link the LP that it leads to, in the upper half, and the service point there. */
  private final long[] targets;

  private final Sampler[] delays;
  private final LinkPicker picker;

  interface LinkPicker {
    int pick(Lp lp);
  }

  /** Makes a router that picks its links at random. Stations can share it. */
  Router(Paths paths, Exit exit, SamplerCache samplers) {
    targets =
        exit.steps().stream()
            .mapToLong(
                step -> (long) paths.visits().get(step.visit()).lp() << Integer.SIZE | step.visit())
            .toArray();
    delays = samplers.samplers(exit.steps().stream().map(Step::delay).toList());
    picker = samplers.choice(exit.steps().stream().map(Step::share).toList());
  }

  private Router(Router router, LinkPicker picker) {

    targets = router.targets;
    delays = router.delays;
    this.picker = picker;
  }

  /**
   * Returns a router that takes the same links in turn, and keeps its place in an element of state.
   */
  Router inTurn(LongArray turns, int element) {
    return new Router(
        this,
        lp -> {
          int link = (int) turns.get(lp, element);
          turns.set(lp, element, (link + 1) % targets.length);
          return link;
        });
  }

  public int links() {
    return targets.length;
  }

  public int pickLink(Lp lp) {
    return picker.pick(lp);
  }

  public int point(int link) {
    return (int) targets[link];
  }

  public int lp(int link) {
    return (int) (targets[link] >>> Integer.SIZE);
  }

  public double drawDelay(Lp lp, int link) {
    return delays[link].draw(lp.random());
  }
}
