package dev.warpstep.internal.model.inspection;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field, a static or a captured local variable, as its source has it.
 *
 * @param site where the lambda that captures it was written, if that is known
 * @param outermost the model's variable through which its object was reached, if there is one
 */
record JavaVariable(Field field, @Nullable LambdaSite site, @Nullable JavaVariable outermost) {
  /** How javac names the field in which a local class keeps a captured variable. */
  private static final String CAPTURED = "val$";

  /** Returns a field of an object that was reached through a variable, or directly. */
  static JavaVariable of(Field field, @Nullable LambdaSite site, @Nullable JavaVariable holder) {
    if (holder == null || isStatic(field) || holder.saysNothing()) {
      return new JavaVariable(field, site, null);
    }
    return new JavaVariable(field, site, Objects.requireNonNullElse(holder.outermost, holder));
  }

  static boolean isStatic(Field field) {
    return Modifier.isStatic(field.getModifiers());
  }

  /** Returns a field's value, or null if it cannot be read. This initialises a static's class. */
  static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      return field.trySetAccessible() ? field.get(owner) : null;
    } catch (IllegalAccessException | LinkageError unreadable) {
      return null;
    }
  }

  /** Returns its name in the source, or else its holder's, or "" if the class file has neither. */
  String name() {
    String own = ownName();
    return own.isEmpty() && outermost != null ? outermost.ownName() : own;
  }

  private String ownName() {
    if (!isInLambda()) {
      return field.getName().replace(CAPTURED, "");
    }
    int index = LambdaSite.capturesOf(field.getDeclaringClass()).indexOf(field);
    List<String> names =
        sites().flatMap(each -> each.capturedName(index).stream()).distinct().toList();
    return String.join("' or '", names);
  }

  /** Compilers, coverage tools and Warpstep's libraries keep caches and counts in statics. */
  boolean isOfNoModel() {
    if (outermost != null) {
      return outermost.isOfNoModel();
    }
    return isStatic(field) && (field.isSynthetic() || OwnCode.isBundled(field.getDeclaringClass()));
  }

  /** Guava remembers a view or the last look-up in a transient or volatile reference. */
  boolean isCache() {
    return (field.getModifiers() & (Modifier.TRANSIENT | Modifier.VOLATILE)) != 0
        && !field.getType().isPrimitive()
        && OwnCode.isBundled(field.getDeclaringClass());
  }

  boolean startsAtStatic() {
    return isStatic(Objects.requireNonNullElse(outermost, this).field);
  }

  boolean isOfApi() {
    return OwnCode.isModelApi(field.getDeclaringClass());
  }

  /** Returns words such as "the field Shop.line". */
  String describe() {
    if (outermost != null && ownName().isEmpty() && !outermost.ownName().isEmpty()) {
      return "the " + field.getType().getSimpleName() + " in " + outermost.describeAlone();
    }
    return outermost == null || isCaptured()
        ? describeAlone()
        : describeAlone() + " in " + outermost.describeAlone();
  }

  /** Returns the declared type with its arguments, as a name or a descriptor. */
  String type() {
    String name = ownName();
    return !isCaptured()
        ? field.getGenericType().getTypeName()
        : ClassFile.of(writtenIn()).methods().stream()
            .flatMap(method -> Stream.ofNullable(method.node().localVariables))
            .flatMap(List::stream)
            .filter(local -> local.name.equals(name) && local.signature != null)
            .map(local -> local.signature)
            .findFirst()
            .orElse(field.getType().getTypeName());
  }

  private String describeAlone() {
    if (!isCaptured()) {
      return (isStatic(field) ? "the static field " : "the field ")
          + simpleName(field.getDeclaringClass())
          + "."
          + field.getName();
    }
    String type = field.getType().getSimpleName();
    return ownName().isEmpty()
        ? "the %s that a lambda in %s captures (javac -g keeps its name)"
            .formatted(type, simpleName(writtenIn()))
        : "the captured variable '%s' of %s".formatted(ownName(), simpleName(writtenIn()));
  }

  /** Neither a captured {@code this} nor a field of the API helps to find what it holds. */
  private boolean saysNothing() {
    return field.getName().startsWith("this$")
        || isOfApi()
        || (isInLambda() && field.getType() == writtenIn());
  }

  private boolean isInLambda() {
    return LambdaSite.isLambda(field.getDeclaringClass());
  }

  private boolean isCaptured() {
    return isInLambda() || field.getName().startsWith(CAPTURED);
  }

  private Stream<LambdaSite> sites() {
    return site != null ? Stream.of(site) : LambdaSite.of(field.getDeclaringClass()).stream();
  }

  private Class<?> writtenIn() {
    Class<?> owner = field.getDeclaringClass();
    Optional<Class<?>> host = sites().findFirst().map(each -> each.method().owner());
    return host.orElse(Objects.requireNonNullElse(owner.getEnclosingClass(), owner.getNestHost()));
  }

  private static String simpleName(Class<?> type) {
    return type.isAnonymousClass()
        ? type.getName().substring(type.getName().lastIndexOf('.') + 1)
        : type.getSimpleName();
  }
}
