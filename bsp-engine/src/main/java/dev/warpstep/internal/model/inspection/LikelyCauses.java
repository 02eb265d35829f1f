package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.KindDispatcher;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Watches one model object for the usual causes of a difference between runs. */
public final class LikelyCauses {
  private static final int MOST_NAMED = 3;
  private static final String UNKNOWN =
      "the model depends on more than its LP's state, its event and lp.random(), such as another"
          + " random generator, identity hash codes or a file";

  private final CodeScan code;
  private final FieldWatch fields;

  /** Takes a model that has not run yet. */
  public LikelyCauses(Definition definition) {
    OwnCode own = new OwnCode(definition.model().getClass());
    code =
        new CodeScan(
            own,
            new FieldHashes(own, KindDispatcher.rootsOf(definition), Set.of(), Long.MAX_VALUE)
                .classes());
    fields = new FieldWatch(definition, code.ownersOfStatics(), Long.MAX_VALUE);
  }

  /** Returns whether a field has changed since the model was constructed. */
  public boolean hasChangedField() {
    return fields.firstChange().isPresent();
  }

  /** Returns a clause for each call in the model's code that is not repeatable. */
  public List<String> calls() {
    return code.suspects();
  }

  public String likelyCause() {
    List<String> causes =
        Stream.concat(fields.firstChange().stream(), calls().stream()).limit(MOST_NAMED).toList();
    return causes.isEmpty() ? UNKNOWN : String.join(". Or: ", causes);
  }
}
