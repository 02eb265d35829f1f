package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.internal.base.YarnKeys;
import org.apache.hadoop.conf.Configuration;

/**
 * What an application asks YARN for. Memory is in MB.
 *
 * @param cores those of a task's container, which hosts as many peers
 */
record ContainerSizes(int cores, int memory, int masterMemory) {
  static final String MASTER_MEMORY = "warpstep.yarn.master.memory.mb";

  /** Reads the sizes that the client has chosen. */
  static ContainerSizes in(Configuration settings) {
    return new ContainerSizes(
        settings.getInt(YarnKeys.CONTAINER_CORES, 0),
        settings.getInt(YarnKeys.CONTAINER_MEMORY, 0),
        settings.getInt(MASTER_MEMORY, 0));
  }

  void writeTo(Configuration settings) {
    settings.setInt(YarnKeys.CONTAINER_CORES, cores);
    settings.setInt(YarnKeys.CONTAINER_MEMORY, memory);
    settings.setInt(MASTER_MEMORY, masterMemory);
  }
}
