import dev.warpstep.model.*;

/**
 * Machines make parts and now and then break. One mechanic mends them, and for that drops the
 * chores that otherwise fill the day. Times are in minutes.
 */
public final class MachineShop implements Model {
  private static final long CHORE = -1;

  public MachineShop(Setup setup) {
    int machines = setup.parameter("machines", "machines in the shop").atLeast(1).asInt(10);
    double life = setup.parameter("life", "mean time to failure").above(0).asDouble(300);
    double repair = setup.parameter("repair", "time to mend one").above(0).asDouble(30);
    setup.defaultEnd(4 * 7 * 24 * 60);

    LpKind workshop = setup.kind("workshop", 1);
    LpKind machine = setup.kind("machine", machines);
    EventType wearsOut = setup.eventType("wearsOut");
    EventType broken = setup.eventType("broken");
    EventType mended = setup.eventType("mended");
    Counter parts = setup.statistics().counter("parts");

    Resource mechanic = new Resource(workshop, "mechanic", 1).preemptive();
    workshop.onStart(lp -> mechanic.request(lp, CHORE, 30, 1));
    workshop.on(broken, (lp, event) -> mechanic.request(lp, event.sender(), repair));
    mechanic.onDone((lp, job) -> {
      if (job == CHORE) mechanic.request(lp, CHORE, 30, 1);
      else lp.send((int) job, 0, mended);
    });

    // A failure is a job of higher priority, so the part under way keeps its remaining time.
    Resource spindle = new Resource(machine, "spindle", 1).preemptive();
    LongState failure = machine.longState("failure");
    machine.onStart(lp -> spindle.request(lp, 0, partTime(lp), 1));
    machine.onStart(lp -> lp.schedule(lp.random().exponential(life), wearsOut));
    machine.on(wearsOut, (lp, event) -> {
      failure.set(lp, spindle.request(lp, 1, Double.POSITIVE_INFINITY));
      lp.send(workshop.lp(0), 0, broken);
    });
    machine.on(mended, (lp, event) -> spindle.release(lp, failure.get(lp)));
    spindle.onDone((lp, job) -> {
      if (job == 1) {
        lp.schedule(lp.random().exponential(life), wearsOut);
      } else {
        parts.increment(lp);
        spindle.request(lp, 0, partTime(lp), 1);
      }
    });
  }

  private static double partTime(Lp lp) {
    return lp.random().truncatedNormal(10, 2, 0, Double.POSITIVE_INFINITY);
  }
}
