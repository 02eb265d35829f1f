package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.queueing.routing.CountSampler;
import dev.warpstep.models.internal.queueing.routing.Shuffles;
import dev.warpstep.models.internal.queueing.spec.Split;
import dev.warpstep.models.internal.queueing.time.Counts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says down which links a fork sends the tasks of one class's job, and in what order. */
final class TaskPlan {
  private final List<CountSampler> tasksOfLink;
  private final CountSampler picked;
  private final boolean shuffles;
  private final int @Nullable [] always;

  TaskPlan(Split split) {
    tasksOfLink =
        split.branches().stream().map(branch -> new CountSampler(branch.tasks())).toList();
    picked = new CountSampler(split.picked().orElseGet(() -> Counts.of(tasksOfLink.size())));
    shuffles = split.switchesClasses();
    always =
        split.isFixed() && !shuffles
            ? inRounds(
                split.branches().stream().mapToInt(branch -> branch.tasks().most()).toArray())
            : null;
  }

  /** Returns each task's link, in an array that must not be changed. */
  int[] draw(RandomStream random) {
    if (always != null) {
      return always;
    }
    int[] counts = new int[tasksOfLink.size()];
    int wanted = picked.draw(random);
    for (int link = 0; link < counts.length; link++) {
      if (Shuffles.selects(wanted, counts.length - link, random)) {
        counts[link] = tasksOfLink.get(link).draw(random);
        wanted--;
      }
    }
    int[] links = inRounds(counts);
    if (shuffles) {
      Shuffles.shuffle(links, random);
    }
    return links;
  }

  private static int[] inRounds(int[] counts) {
    int[] links = new int[Arrays.stream(counts).sum()];
    for (int round = 0, task = 0; task < links.length; round++) {
      for (int link = 0; link < counts.length; link++) {
        if (counts[link] > round) {
          links[task++] = link;
        }
      }
    }
    return links;
  }
}
