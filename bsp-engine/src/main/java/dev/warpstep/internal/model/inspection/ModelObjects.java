package dev.warpstep.internal.model.inspection;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The objects and the code that a model's handlers reach. It follows only the fields that this code
 * uses, so the rest of the program that runs the model stays out.
 */
final class ModelObjects {
  /** No run must wait for a walk through a huge structure. The nearest objects come first. */
  private static final int MOST_OBJECTS = 50_000;

  /**
   * Something that could change.
   *
   * @param object the owner of the variable, or else the object whose content it is
   */
  record Cell(JavaVariable variable, @Nullable Object object, boolean isContent) {
    long hash() {
      Object content = content();
      if (content != null) {
        return LibraryObjects.hashOf(content);
      }
      Object value = JavaVariable.read(variable.field(), object);
      // Each construction of the model may store an equal handle in a static.
      if (object == null
          && value != null
          && !LibraryObjects.isValue(value)
          && !(value instanceof Enum)) {
        return value.getClass().hashCode();
      }
      return LibraryObjects.identityOf(value);
    }

    int size() {
      Object content = content();
      return content == null ? 1 : 1 + LibraryObjects.sizeOf(content);
    }

    /** A static table of numbers may be replaced by an equal one. */
    private @Nullable Object content() {
      if (isContent) {
        return object;
      }
      Class<?> element = variable.field().getType().getComponentType();
      boolean staticTable = object == null && element != null && element.isPrimitive();
      return staticTable ? JavaVariable.read(variable.field(), null) : null;
    }

    OutsideState changed() {
      return new OutsideState(variable, isContent ? object : null, null);
    }
  }

  private record Found(Object object, @Nullable JavaVariable variable) {}

  /** What the walk needs of a class. */
  private record Layout(List<Field> fields, List<Method> lazyGetters, boolean hasContent) {}

  private final ReachedCode code = new ReachedCode();
  private final List<Cell> cells = new ArrayList<>();
  private final List<Object> handlers = new ArrayList<>();
  private final List<OutsideState> changedByGetters = new ArrayList<>();
  private final Map<Class<?>, Layout> layouts = new HashMap<>();
  private final Set<Object> met = Sets.newIdentityHashSet();
  private final Deque<Found> unread = new ArrayDeque<>();

  /** Initialises the code's classes, and calls its {@link LazyGetters}. */
  ModelObjects(List<Object> roots) {
    roots.forEach(root -> code.addObjectOf(root.getClass()));
    // An object of a new class brings more code, which may use more fields.
    for (int known = -1; known < code.methods().size() + code.fields().size(); ) {
      known = code.methods().size() + code.fields().size();
      walk(roots);
    }
  }

  ReachedCode code() {
    return code;
  }

  /** Returns the roots, and what parts of the API hold, such as the callbacks of a resource. */
  List<Object> handlers() {
    return handlers;
  }

  /** Returns what a method has changed that only looked like a lazy getter. */
  Optional<OutsideState> changeByGetter() {
    return changedByGetters.stream().findFirst();
  }

  /** Returns all that could change, nearest to the handlers first. */
  List<Cell> cells() {
    return cells;
  }

  /** Returns how many lambdas of the model have a class that these sites may have made. */
  long lambdasFrom(List<LambdaSite> sites) {
    return layouts.keySet().stream().filter(type -> LambdaSite.of(type).equals(sites)).count();
  }

  private void walk(List<Object> roots) {
    cells.clear();
    handlers.clear();
    layouts.clear();
    met.clear();
    roots.forEach(root -> meet(root, null));
    code.methods().stream().map(ClassFile.Code::owner).distinct().forEach(ModelObjects::initialise);
    for (Class<?> type : code.classes()) {
      LazyGetters.of(type, true, code).forEach(getter -> fill(getter, null, null));
    }
    code.fields().stream()
        .filter(
            field ->
                JavaVariable.isStatic(field) && !JavaVariable.of(field, null, null).isOfNoModel())
        .forEach(field -> follow(field, null, null));
    while (!unread.isEmpty()) {
      Found found = unread.remove();
      read(found.object(), found.variable());
    }
  }

  /**
   * An initialiser that ran in a handler could change another class's statics, though only once.
   */
  private static void initialise(Class<?> type) {
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
    } catch (ClassNotFoundException | LinkageError failure) {
      // A handler that needs the class fails on it.
    }
  }

  private void read(Object object, @Nullable JavaVariable variable) {
    Layout layout = layouts.computeIfAbsent(object.getClass(), this::layoutOf);
    if (variable == null || variable.isOfApi()) {
      handlers.add(object);
    }
    layout.lazyGetters().forEach(getter -> fill(getter, object, variable));
    layout.fields().forEach(field -> follow(field, object, variable));
    if (variable != null && (layout.hasContent() || object instanceof Optional)) {
      if (LibraryObjects.makesItsParts(object)) {
        return;
      }
      watch(new Cell(variable, object, true));
      // One large table leaves room for what lies deeper.
      int share = (MOST_OBJECTS - met.size()) / 2;
      Iterables.limit(LibraryObjects.partsOf(object), share).forEach(part -> meet(part, variable));
    }
  }

  private void fill(Method getter, @Nullable Object owner, @Nullable JavaVariable holder) {
    LazyGetters.call(getter, owner)
        .map(field -> JavaVariable.of(field, null, holder))
        .filter(variable -> !variable.isOfNoModel())
        .ifPresent(variable -> changedByGetters.add(new OutsideState(variable, null, null)));
  }

  private void follow(Field field, @Nullable Object owner, @Nullable JavaVariable holder) {
    JavaVariable variable = JavaVariable.of(field, null, holder);
    if (!Modifier.isFinal(field.getModifiers()) && !variable.isCache()) {
      watch(new Cell(variable, owner, false));
    }
    meet(JavaVariable.read(field, owner), variable);
  }

  private void watch(Cell cell) {
    if (!cell.variable().isOfApi()) {
      cells.add(cell);
    }
  }

  private void meet(@Nullable Object object, @Nullable JavaVariable variable) {
    if (object != null
        && !LibraryObjects.isValue(object)
        && met.size() < MOST_OBJECTS
        && met.add(object)) {
      unread.add(new Found(object, variable));
    }
  }

  private Layout layoutOf(Class<?> type) {
    if (!LibraryObjects.showsFields(type)) {
      return new Layout(List.of(), List.of(), LibraryObjects.hasContent(type));
    }
    code.addObjectOf(type);
    List<Field> fields =
        ClassFile.of(type).hierarchy().stream()
            .flatMap(each -> ClassFile.of(each).fields().stream())
            .filter(field -> !JavaVariable.isStatic(field) && code.fields().contains(field))
            .toList();
    return new Layout(fields, LazyGetters.of(type, false, code), LibraryObjects.hasContent(type));
  }
}
