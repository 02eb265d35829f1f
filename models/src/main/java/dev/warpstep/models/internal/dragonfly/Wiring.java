package dev.warpstep.models.internal.dragonfly;

/**
 * The largest dragonfly of some routers: the routers of a group are all linked, and each two groups
 * by one cable. Terminals have the first ids, and routers the rest. A router's ports go to its
 * terminals, then to the other routers of its group, and then to other groups.
 *
 * @param terminalsPerRouter p in the paper
 * @param routersPerGroup a
 * @param globalsPerRouter h
 * @param localLatency that of a cable within a group, or to a terminal
 * @param globalLatency that of a cable between groups
 */
public record Wiring(
    int terminalsPerRouter,
    int routersPerGroup,
    int globalsPerRouter,
    double localLatency,
    double globalLatency) {
  /** What a cable joins. */
  public enum Reach {
    TERMINAL,
    LOCAL,
    GLOBAL
  }

  /** A cable as one of its ends sees it. */
  public record Cable(int farLp, int farPort, Reach reach, double latency) {}

  public int groups() {
    return routersPerGroup * globalsPerRouter + 1;
  }

  public int routers() {
    return groups() * routersPerGroup;
  }

  public int terminals() {
    return routers() * terminalsPerRouter;
  }

  public int terminalsPerGroup() {
    return routersPerGroup * terminalsPerRouter;
  }

  public int ports() {
    return firstGlobalPort() + globalsPerRouter;
  }

  /** Returns the cable at a port of an LP. */
  public Cable cable(int lp, int port) {
    if (lp < terminals()) {
      return new Cable(
          terminals() + lp / terminalsPerRouter,
          lp % terminalsPerRouter,
          Reach.TERMINAL,
          localLatency);
    }
    int router = lp - terminals();
    int place = router % routersPerGroup;
    if (port < terminalsPerRouter) {
      return new Cable(router * terminalsPerRouter + port, 0, Reach.TERMINAL, localLatency);
    } else if (port < firstGlobalPort()) {
      int farPlace = (place + port - terminalsPerRouter + 1) % routersPerGroup;
      return new Cable(
          lp - place + farPlace, localPort(farPlace, place), Reach.LOCAL, localLatency);
    }
    // A group's cable c leads c + 1 groups on.
    int cable = place * globalsPerRouter + port - firstGlobalPort();
    int farGroup = (router / routersPerGroup + cable + 1) % groups();
    int farCable = groups() - 2 - cable;
    return new Cable(
        terminals() + farGroup * routersPerGroup + farCable / globalsPerRouter,
        firstGlobalPort() + farCable % globalsPerRouter,
        Reach.GLOBAL,
        globalLatency);
  }

  /** Returns the port by which a router reaches another group soonest. */
  public int portToGroup(int router, int group) {
    int cable = Math.floorMod(group - router / routersPerGroup - 1, groups());
    int place = router % routersPerGroup;
    int holder = cable / globalsPerRouter;
    return holder == place
        ? firstGlobalPort() + cable % globalsPerRouter
        : localPort(place, holder);
  }

  /** Returns the port on the minimal route from a router to a terminal. */
  public int portToTerminal(int router, int terminal) {
    int last = terminal / terminalsPerRouter;
    if (last == router) {
      return terminal % terminalsPerRouter;
    }
    return last / routersPerGroup == router / routersPerGroup
        ? localPort(router % routersPerGroup, last % routersPerGroup)
        : portToGroup(router, last / routersPerGroup);
  }

  private int localPort(int place, int farPlace) {
    return terminalsPerRouter + Math.floorMod(farPlace - place - 1, routersPerGroup);
  }

  private int firstGlobalPort() {
    return terminalsPerRouter + routersPerGroup - 1;
  }
}
