package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.YarnKeys;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.Resource;
import org.apache.hadoop.yarn.conf.YarnConfiguration;

/**
 * What a cluster could give one application if it were idle, and the containers that suit that.
 * Memory is in MB. Only memory limits how many fit, as under YARN's default scheduler.
 *
 * @param largest the largest container that the scheduler allows
 * @param nodes the size of each running node; none if the cluster grows on demand
 * @param queueShare the most of the cluster that the queue may take
 */
record ClusterOffer(Resource largest, List<Resource> nodes, double queueShare) {
  /** A JVM with Hadoop's client needs about half of it before any model is built. */
  private static final int LEAST_MEMORY = 512;

  private static final int USUAL_LEAST_MEMORY = 1024;
  private static final int USUAL_MASTER_MEMORY = 2048;

  /**
   * Fills in what the settings leave open. A container gets as many cores as it may, and their
   * share of a node's memory, or less if not all would fit.
   *
   * @throws InvalidInputException if the request can never be met
   */
  ContainerSizes sizesFor(int peers, boolean apart, Configuration settings) {
    int mostCores = mostCores(settings);
    TaskLayout layout = TaskLayout.of(peers, apart ? 1 : mostCores);
    int cores = layout.mostPeersPerTask();
    int step = step(settings);
    int least = leastMemory(settings);
    int memory =
        given(settings, YarnKeys.CONTAINER_MEMORY)
            .orElse(Math.max(least, fairMemory(cores) / step * step));
    while (memory > least
        && containersThatFit(sizes(cores, memory, settings), step) < layout.tasks()) {
      memory = Math.max(least, memory - step);
    }
    ContainerSizes sizes = sizes(cores, memory, settings);
    int fitting = containersThatFit(sizes, step);
    if (fitting < layout.tasks()) {
      throw new InvalidInputException(
          "%s peers need %s containers of %s MB, but beside the application master's %s MB the cluster can never give this queue more than %s; ask for fewer peers, less memory, or more cores in each container."
              .formatted(peers, layout.tasks(), memory, sizes.masterMemory(), fitting));
    }
    return sizes;
  }

  int mostPeers(Configuration settings) {
    int cores = mostCores(settings);
    long containers =
        containersThatFit(sizes(cores, leastMemory(settings), settings), step(settings));
    return Ints.saturatedCast(cores * containers);
  }

  private int mostCores(Configuration settings) {
    int allowed = largest.getVirtualCores();
    int usual = nodes.stream().mapToInt(Resource::getVirtualCores).min().orElse(allowed);
    int cores =
        SiteConfiguration.positive(
            settings, YarnKeys.CONTAINER_CORES, Math.max(1, Math.min(usual, allowed)));
    if (cores > allowed) {
      throw new InvalidInputException(
          "A container can have at most %s cores on this cluster, not %s."
              .formatted(allowed, cores));
    }
    return cores;
  }

  private int leastMemory(Configuration settings) {
    return given(settings, YarnKeys.CONTAINER_MEMORY)
        .orElse((int) Math.min(USUAL_LEAST_MEMORY, largest.getMemorySize()));
  }

  private int fairMemory(int cores) {
    long share =
        nodes.stream()
            .mapToLong(node -> node.getMemorySize() * cores / Math.max(1, node.getVirtualCores()))
            .min()
            .orElse((long) USUAL_LEAST_MEMORY * cores);
    return (int) Math.min(share, largest.getMemorySize());
  }

  /**
   * The master builds the model and merges the result, so it grows with a memory that was given.
   */
  private ContainerSizes sizes(int cores, int memory, Configuration settings) {
    int usual =
        given(settings, YarnKeys.CONTAINER_MEMORY).orElse(Math.min(memory, USUAL_MASTER_MEMORY));
    return new ContainerSizes(
        cores, memory, given(settings, ContainerSizes.MASTER_MEMORY).orElse(usual));
  }

  private OptionalInt given(Configuration settings, String key) {
    if (settings.get(key) == null) {
      return OptionalInt.empty();
    }
    int memory = SiteConfiguration.positive(settings, key, 0);
    if (memory < LEAST_MEMORY || memory > largest.getMemorySize()) {
      throw new InvalidInputException(
          "A container needs from %s to %s MB on this cluster, not %s."
              .formatted(LEAST_MEMORY, largest.getMemorySize(), memory));
    }
    return OptionalInt.of(memory);
  }

  /**
   * The scheduler rounds each request up to a multiple of this. It tells nobody, but the site may.
   */
  private static int step(Configuration settings) {
    return Math.max(
        1,
        settings.getInt(
            YarnConfiguration.RM_SCHEDULER_MINIMUM_ALLOCATION_MB,
            YarnConfiguration.DEFAULT_RM_SCHEDULER_MINIMUM_ALLOCATION_MB));
  }

  private int containersThatFit(ContainerSizes sizes, int step) {
    if (nodes.isEmpty()) {
      return Integer.MAX_VALUE;
    }
    long task = (long) step * IntMath.divide(sizes.memory(), step, RoundingMode.CEILING);
    long master = (long) step * IntMath.divide(sizes.masterMemory(), step, RoundingMode.CEILING);
    long[] memories = nodes.stream().mapToLong(Resource::getMemorySize).toArray();
    long withoutMaster = LongStream.of(memories).map(node -> node / task).sum();
    long displaced =
        LongStream.of(memories)
            .filter(node -> node >= master)
            .map(node -> node / task - (node - master) / task)
            .min()
            .orElse(withoutMaster);
    long inQueue = ((long) (queueShare * (double) LongStream.of(memories).sum()) - master) / task;
    return Ints.saturatedCast(Math.max(0, Math.min(withoutMaster - displaced, inQueue)));
  }
}
