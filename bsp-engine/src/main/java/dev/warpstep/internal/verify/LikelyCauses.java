package dev.warpstep.internal.verify;

import dev.warpstep.model.Model;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Watches one model object for the usual causes of a difference between runs. */
final class LikelyCauses {
  private static final int MOST_NAMED = 3;
  private static final String UNKNOWN =
      "the model depends on more than its LP's state, its event and lp.random(), such as another"
          + " random generator, identity hash codes or a file";

  private final Model model;
  private final OwnCode own;
  private final CodeScan code;
  private final FieldHashes atFirst;

  /** Takes a model that has not run yet. */
  LikelyCauses(Model model) {
    this.model = model;
    own = new OwnCode(model.getClass());
    code = new CodeScan(own, new FieldHashes(own, model, Set.of()).classes());
    atFirst = image();
  }

  /** Returns the fields that have changed since the model was constructed. */
  List<Field> changedFields() {
    return image().changedSince(atFirst);
  }

  /** Returns a clause for each call in the model's code that is not repeatable. */
  List<String> calls() {
    return code.suspects();
  }

  String likelyCause() {
    Stream<String> field = changedFields().stream().limit(1).map(LikelyCauses::describe);
    List<String> causes = Stream.concat(field, calls().stream()).limit(MOST_NAMED).toList();
    return causes.isEmpty() ? UNKNOWN : String.join(". Or: ", causes);
  }

  private FieldHashes image() {
    return new FieldHashes(own, model, code.ownersOfStatics());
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
