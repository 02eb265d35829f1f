package dev.warpstep.internal.run.client;

import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.inspection.FieldWatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Warns after a run if the model's own objects have changed, which no rollback undoes and no digest
 * need show.
 */
final class ChangedFieldWarning {
  private final @Nullable FieldWatch watch;

  /** Warpstep's own models are verified in its tests, and can be large. */
  ChangedFieldWarning(Definition definition, boolean wanted) {
    boolean builtIn = definition.model().getClass().getName().startsWith(Definition.BUILT_IN);
    watch = wanted && !builtIn ? new FieldWatch(definition) : null;
  }

  void giveTo(Consumer<String> warnings) {
    if (watch != null) {
      watch
          .firstChange()
          .ifPresent(change -> warnings.accept("The results cannot be trusted: " + change + "."));
    }
  }
}
