package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.inspection.Operand.Cursor;
import dev.warpstep.internal.model.inspection.Operand.Sample;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.Buffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** Works out what a call of the JDK returns, where that costs nothing and changes nothing. */
final class LibraryCalls {
  private static final Pattern PURE_STATIC =
      Pattern.compile(
          "java/lang/(Boolean|Integer|Long|Double)\\.(valueOf|is.*|compare)|java/util/Objects\\.(equals|isNull|nonNull)");

  private static final Pattern QUERY =
      Pattern.compile(
          "size|length|isEmpty|isPresent|contains|containsKey|equals|equalsIgnoreCase|startsWith"
              + "|hashCode|ordinal|name|[a-z]+Value|values|keySet|entrySet|getKey|subList");

  private static final Pattern GIVES_ELEMENT =
      Pattern.compile("get|getOrDefault|getFirst|getLast|peek.*|first|last|orElse.*");

  private static final Pattern KEEPS_ELEMENTS =
      Pattern.compile("filter|sorted|limit|skip|min|max|findFirst|findAny");

  private LibraryCalls() {}

  static Operand ofStatic(Class<?> caller, MethodInsnNode call, List<Operand> arguments) {
    if (call.name.equals("requireNonNull")) {
      return arguments.get(0);
    } else if (call.owner.equals("java/util/Arrays") && call.name.equals("stream")) {
      return arguments.get(0).map(array -> Operand.of(new Cursor(array), null));
    } else if (PURE_STATIC.matcher(call.owner + "." + call.name).matches()) {
      return invoke(caller, call, new Sample(null, null), arguments);
    }
    // With no argument it reads the clock, draws a number or makes an object.
    return arguments.isEmpty() ? Operand.VARYING : Operand.from(arguments);
  }

  static Operand on(
      Class<?> caller, MethodInsnNode call, Sample receiver, List<Operand> arguments) {
    Object object = receiver.value();
    if (object instanceof Cursor cursor) {
      if (KEEPS_ELEMENTS.matcher(call.name).matches()) {
        return Operand.of(cursor, null);
      }
      return call.name.matches("next|get|orElseThrow") ? elementsOf(receiver) : Operand.VARYING;
    } else if (object instanceof Operand.Made) {
      return Operand.VARYING;
    } else if (object instanceof Collection && call.name.matches("iterator|stream")) {
      return Operand.of(new Cursor(receiver), null);
    } else if (object == null || !isPlain(object)) {
      return Operand.from(arguments);
    } else if (GIVES_ELEMENT.matcher(call.name).matches()) {
      return Operand.from(arguments).isConstant()
          ? invoke(caller, call, receiver, arguments)
          : elementsOf(receiver);
    }
    return QUERY.matcher(call.name).matches()
        ? invoke(caller, call, receiver, arguments)
        : Operand.from(arguments);
  }

  /** Returns some elements of a collection, an array or a cursor, or values of a map. */
  static Operand elementsOf(Sample holder) {
    Object object = holder.value();
    if (object instanceof Cursor cursor) {
      return elementsOf(cursor.collection());
    } else if (!(object instanceof Collection
        || object instanceof Map
        || object instanceof Object[])) {
      return Operand.VARYING;
    }
    return Operations.elementsOf(
        LibraryObjects.partsOf(object instanceof Map<?, ?> map ? map.values() : object),
        holder.variable());
  }

  private static boolean isPlain(Object object) {
    return LibraryObjects.isValue(object)
        || object instanceof Enum
        || object instanceof Optional
        || object instanceof ThreadLocal
        || (LibraryObjects.hasContent(object.getClass()) && !(object instanceof Buffer));
  }

  private static Operand invoke(
      Class<?> caller, MethodInsnNode call, Sample receiver, List<Operand> arguments) {
    if (!arguments.stream().allMatch(each -> each.isKnown() && each.isConstant())) {
      return Operand.from(arguments);
    }
    try {
      MethodType type = MethodType.fromMethodDescriptorString(call.desc, caller.getClassLoader());
      Method method =
          OwnCode.load(call.owner, caller)
              .orElseThrow()
              .getMethod(call.name, type.parameterArray());
      @Nullable Object[] values = arguments.stream().map(Operand::only).toArray();
      return Operand.of(
          method.invoke(receiver.value(), values), type.returnType(), receiver.variable());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
      return Operand.FIXED;
    }
  }
}
