package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.KindDispatcher;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Notices whether the objects of a model stay as its constructor left them. */
public final class FieldWatch {
  /** An ordinary run must not wait for a walk through a huge table. */
  private static final long VALUES_IN_A_RUN = 500_000;

  private final long mostValues;
  private final OwnCode own;
  private final List<Object> roots;
  private final Set<Class<?>> ownersOfStatics;
  private final FieldHashes atFirst;

  /**
   * Takes a model that has not run yet. Of static fields it watches those of the model's own class.
   */
  public FieldWatch(Definition definition) {
    this(definition, Set.of(definition.model().getClass()), VALUES_IN_A_RUN);
  }

  FieldWatch(Definition definition, Set<Class<?>> ownersOfStatics, long mostValues) {
    this.mostValues = mostValues;
    own = new OwnCode(definition.model().getClass());
    roots = KindDispatcher.rootsOf(definition);
    this.ownersOfStatics = ownersOfStatics;
    atFirst = image();
  }

  /** Returns a clause on the changed field that is nearest to the model, if there is one. */
  public Optional<String> firstChange() {
    return image().changedSince(atFirst).stream().findFirst().map(FieldWatch::describe);
  }

  private FieldHashes image() {
    return new FieldHashes(own, roots, ownersOfStatics, mostValues);
  }

  private static String describe(Field field) {
    Class<?> owner = field.getDeclaringClass();
    String what =
        owner.isHidden()
            ? "a value that a lambda in " + owner.getNestHost().getSimpleName() + " captures"
            : (Modifier.isStatic(field.getModifiers()) ? "the static field " : "the field ")
                + owner.getSimpleName()
                + "."
                + field.getName();
    return what + " changes as the model runs; keep it in state that Setup declares";
  }
}
