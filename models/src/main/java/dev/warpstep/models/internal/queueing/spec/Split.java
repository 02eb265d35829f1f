package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.time.Counts;
import java.util.List;
import java.util.Optional;

/**
 * How a fork turns a job into tasks.
 *
 * @param picked how many of the branches, drawn at random, get their tasks; empty for all
 */
public record Split(List<Branch> branches, Optional<Counts> picked) {
  /** A link, and the number of tasks that go down it. */
  public record Branch(Route route, Counts tasks) {}

  public Split {
    branches = branches.stream().filter(branch -> branch.tasks().most() > 0).toList();
    Checks.between(
        "the number of a fork's tasks",
        branches.stream().mapToDouble(branch -> branch.tasks().most()).sum(),
        0,
        Counts.MOST);
    if (picked.isPresent()) {
      Checks.between(
          "the number of links that a fork picks", picked.get().most(), 0, branches.size());
    }
  }

  /** Sends the same number of tasks down every link. */
  public static Split even(List<Route> routes, int tasksPerLink) {
    Checks.positive("the number of a fork's links", routes.size());
    Checks.positive("the number of tasks per link", tasksPerLink);
    Checks.between(
        "the number of a fork's tasks", (double) tasksPerLink * routes.size(), 1, Counts.MOST);
    return new Split(
        routes.stream().map(route -> new Branch(route, Counts.of(tasksPerLink))).toList(),
        Optional.empty());
  }

  public List<Route> routes() {
    return branches.stream().map(Branch::route).toList();
  }

  /** Returns whether every job becomes the same number of tasks. */
  public boolean isFixed() {
    return picked.isEmpty() && branches.stream().allMatch(branch -> branch.tasks().isFixed());
  }

  /** Returns whether tasks of several classes can meet, so that their order matters. */
  public boolean switchesClasses() {
    return branches.stream().anyMatch(branch -> branch.route().becomes().isPresent());
  }

  public boolean canBeEmpty() {
    return picked.map(Counts::least).orElse(branches.size())
        <= branches.stream().filter(branch -> branch.tasks().least() == 0).count();
  }

  public double meanTasks(Branch branch) {
    return branch.tasks().mean() * picked.map(count -> count.mean() / branches.size()).orElse(1.0);
  }

  public double meanTasks() {
    return branches.stream().mapToDouble(this::meanTasks).sum();
  }
}
