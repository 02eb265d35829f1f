package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.declaration.Definition;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Tells the classes that a model can be made of from those of the JDK, the engine and tools. */
final class OwnCode {
  private static final String WARPSTEP = "dev.warpstep.";

  /** Its classes, such as {@code Resource}, hold and call a model's handlers. */
  private static final String MODEL_API = "dev.warpstep.model.";

  /** Loggers and the tools of tests keep state that no result depends on. */
  private static final List<String> TOOLS =
      List.of(
          "org.slf4j.",
          "ch.qos.logback.",
          "org.apache.log4j.",
          "org.apache.logging.",
          "org.apache.commons.logging.",
          "org.tinylog.",
          "com.google.common.flogger.",
          "com.fasterxml.jackson.",
          "org.apache.hadoop.",
          "org.assertj.",
          "org.junit.",
          "org.jacoco.");

  /** The libraries that come with Warpstep, and change with its releases. */
  private static final List<String> BUNDLED =
      List.of(
          "com.google.common.",
          "com.datadoghq.sketch.",
          "org.apache.commons.lang3.",
          "org.apache.commons.math3.",
          "org.apache.commons.numbers.",
          "org.apache.commons.rng.",
          "org.apache.commons.statistics.",
          "org.apache.commons.text.",
          "org.yaml.snakeyaml.");

  private OwnCode() {}

  /** Returns whether a class's fields and methods count as part of a model that reaches it. */
  static boolean contains(Class<?> type) {
    return !isJdk(type) && !type.isArray() && !isEngine(type) && !isIn(TOOLS, type);
  }

  /** Returns whether a class is such a part, and does not come with Warpstep. */
  static boolean isUsers(Class<?> type) {
    return contains(type) && !isBundled(type) && !isModelApi(type) && !isBuiltIn(type);
  }

  static boolean isModelApi(Class<?> type) {
    return type.getName().startsWith(MODEL_API);
  }

  static boolean isBuiltIn(Class<?> type) {
    return type.getName().startsWith(Definition.BUILT_IN);
  }

  static boolean isBundled(Class<?> type) {
    return isIn(BUNDLED, type);
  }

  /** Returns whether a class belongs to Warpstep, its studies or its tests. */
  static boolean isWarpsteps(Class<?> type) {
    return type.getName().startsWith(WARPSTEP);
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  /** Loads the class that another names in its bytecode, unless it is absent. */
  static Optional<Class<?>> load(String internalName, Class<?> user) {
    try {
      return Optional.of(
          Class.forName(internalName.replace('/', '.'), false, user.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private static boolean isEngine(Class<?> type) {
    return isWarpsteps(type)
        && (type.isInterface() || !isModelApi(type))
        && Objects.equals(
            type.getProtectionDomain().getCodeSource(),
            OwnCode.class.getProtectionDomain().getCodeSource());
  }

  private static boolean isIn(List<String> packages, Class<?> type) {
    for (String each : packages) {
      if (type.getName().startsWith(each)) {
        return true;
      }
    }
    return false;
  }
}
