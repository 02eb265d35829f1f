package dev.warpstep;

import dev.warpstep.internal.base.YarnKeys;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How jobs go to a YARN cluster. It is immutable: each method returns a changed copy. What is not
 * given follows the site's configuration, or else what the cluster offers.
 */
public final class Yarn {
  private final Map<String, String> settings;
  private final Consumer<String> notices;

  private Yarn(Map<String, String> settings, Consumer<String> notices) {
    this.settings = Map.copyOf(settings);
    this.notices = notices;
  }

  /** Returns the options that leave everything to the cluster. */
  public static Yarn defaults() {
    return new Yarn(Map.of(), notice -> {});
  }

  /** Sets the scheduler's queue. */
  public Yarn queue(String name) {
    return with(YarnKeys.QUEUE, name);
  }

  /** Sets each container's memory, in MB. */
  public Yarn containerMemory(int megabytes) {
    return with(YarnKeys.CONTAINER_MEMORY, positive("A container's memory", megabytes));
  }

  /** Sets each container's cores, which is the most peers that it hosts. */
  public Yarn containerCores(int cores) {
    return with(YarnKeys.CONTAINER_CORES, positive("A container's cores", cores));
  }

  /** Sets where a JDK 17 or newer lies on the nodes. */
  public Yarn javaHome(String folder) {
    return with(YarnKeys.JAVA_HOME, folder);
  }

  /** Sets whether the traffic between a job's processes is encrypted. */
  public Yarn encrypt(boolean encrypt) {
    return with(YarnKeys.ENCRYPT, Boolean.toString(encrypt));
  }

  /** Has a listener told each application's id, and what it is waiting for. */
  public Yarn onNotice(Consumer<String> listener) {
    return new Yarn(settings, listener);
  }

  /** Returns what was given, by the keys that set the same in {@code hama-site.xml}. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the listener for notices. */
  public Consumer<String> notices() {
    return notices;
  }

  private Yarn with(String key, String value) {
    Map<String, String> changed = new HashMap<>(settings);
    changed.put(key, value);
    return new Yarn(changed, notices);
  }

  private static String positive(String what, int value) {
    if (value < 1) {
      throw new InvalidInputException(what + " must be 1 or more, not " + value + ".");
    }
    return Integer.toString(value);
  }
}
