package dev.warpstep.internal.base;

/** The keys of the site's settings that the public options for YARN override. */
public final class YarnKeys {
  public static final String QUEUE = "warpstep.yarn.queue";
  public static final String CONTAINER_MEMORY = "warpstep.yarn.container.memory.mb";
  public static final String CONTAINER_CORES = "warpstep.yarn.container.cores";
  public static final String JAVA_HOME = "warpstep.yarn.java.home";

  /** It holds for Hama's own daemons too. */
  public static final String ENCRYPT = "warpstep.encrypt";

  private YarnKeys() {}
}
