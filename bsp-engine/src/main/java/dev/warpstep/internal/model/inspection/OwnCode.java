package dev.warpstep.internal.model.inspection;

import com.google.common.base.Splitter;
import dev.warpstep.internal.model.declaration.Definition;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells a model's own classes from those of Warpstep and other libraries. */
final class OwnCode {
  private final Class<?> model;
  private final String prefix;

  OwnCode(Class<?> model) {
    this.model = model;
    // A jar may hold libraries too, whose packages begin differently.
    prefix =
        Splitter.on('.')
            .splitToStream(model.getPackageName())
            .limit(2)
            .collect(Collectors.joining("."));
  }

  /** Warpstep's own models have their digests pinned, across JVMs. */
  boolean isBuiltIn() {
    return model.getName().startsWith(Definition.BUILT_IN);
  }

  boolean contains(Class<?> type) {
    return mayContain(type.getName())
        && Objects.equals(
            type.getProtectionDomain().getCodeSource(),
            model.getProtectionDomain().getCodeSource());
  }

  /** Loads a class by its binary name, if it is one of the model's own. */
  Optional<Class<?>> load(String name) {
    try {
      return mayContain(name)
          ? Optional.<Class<?>>of(Class.forName(name, false, model.getClassLoader()))
              .filter(this::contains)
          : Optional.empty();
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  private boolean mayContain(String name) {
    return name.startsWith(prefix) && !name.startsWith("dev.warpstep.internal.");
  }
}
