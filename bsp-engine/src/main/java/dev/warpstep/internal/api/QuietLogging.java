package dev.warpstep.internal.api;

import dev.warpstep.Simulation;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Spares a program that has no logger SLF4J's complaint of that, and still shows it Warpstep's
 * warnings.
 */
final class QuietLogging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private QuietLogging() {}

  /** Returns where warnings go by default. Call it before anything asks for a logger. */
  static Consumer<String> setUp() {
    ClassLoader loader = LoggerFactory.class.getClassLoader();
    if (System.getProperty("slf4j.provider") != null
        || loader.getResource("META-INF/services/" + SLF4JServiceProvider.class.getName())
            != null) {
      return warning -> LoggerFactory.getLogger(Simulation.class).warn(warning);
    }
    System.getProperties().putIfAbsent(VERBOSITY, "ERROR");
    return warning -> System.err.println("Warning: " + warning);
  }
}
