package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.inspection.ClassFile.Code;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Methods that take nothing, and work out a field's value when first asked for it. Called before
 * the run, they leave nothing for a handler to change, and what they made can be watched.
 */
final class LazyGetters {
  /** A getter that might never be called must not open a file or a window. */
  private static final Pattern OUTSIDE_WORLD =
      Pattern.compile(
          "java/(io/|nio/file/|net/|awt/|sql/|lang/(Thread$|Process|Runtime$)).*|javax/.*");

  private static final ClassValue<List<Code>> DECLARED =
      new ClassValue<>() {
        @Override
        protected List<Code> computeValue(Class<?> type) {
          return ClassFile.of(type).methods().stream()
              .filter(method -> isLazyGetter(method) && !reachesOutside(method))
              .toList();
        }
      };

  private LazyGetters() {}

  /** Returns the static getters of a class, or those of its objects, that the code may call. */
  static List<Method> of(Class<?> type, boolean statics, ReachedCode reached) {
    List<Method> getters = new ArrayList<>();
    for (Class<?> each : ClassFile.of(type).hierarchy()) {
      for (Code getter : DECLARED.get(each)) {
        if (getter.has(Opcodes.ACC_STATIC) == statics && reached.methods().contains(getter)) {
          try {
            getters.add(each.getDeclaredMethod(getter.node().name));
          } catch (NoSuchMethodException | LinkageError unreadable) {
            // Then its first call counts as a change.
          }
        }
      }
    }
    return getters.stream().filter(Method::trySetAccessible).toList();
  }

  /**
   * Calls a getter twice. If the second call differs, it was none and has used something up, and
   * the field that shows this is returned.
   */
  static synchronized Optional<Field> call(Method getter, @Nullable Object owner) {
    List<Field> fields =
        ClassFile.of(getter.getDeclaringClass()).fields().stream()
            .filter(field -> JavaVariable.isStatic(field) == (owner == null))
            .toList();
    try {
      List<Long> before = valuesOf(fields, owner);
      long first = LibraryObjects.identityOf(getter.invoke(owner));
      List<Long> filled = valuesOf(fields, owner);
      boolean repeats =
          LibraryObjects.identityOf(getter.invoke(owner)) == first
              && valuesOf(fields, owner).equals(filled);
      return IntStream.range(0, fields.size())
          .filter(index -> !repeats && !before.get(index).equals(filled.get(index)))
          .mapToObj(fields::get)
          .findFirst();
    } catch (ReflectiveOperationException | LinkageError failure) {
      // A handler that calls it fails in the same way.
      return Optional.empty();
    }
  }

  private static List<Long> valuesOf(List<Field> fields, @Nullable Object owner) {
    return fields.stream()
        .map(field -> LibraryObjects.identityOf(JavaVariable.read(field, owner)))
        .toList();
  }

  /** Such a method begins with a test of a field, and one way from there just returns a field. */
  private static boolean isLazyGetter(Code method) {
    String descriptor = method.node().desc;
    if (!descriptor.startsWith("()")
        || descriptor.endsWith(")V")
        || instructionsOf(method).noneMatch(LazyGetters::writesField)) {
      return false;
    }
    return afterReads(method.node().instructions.getFirst()) instanceof JumpInsnNode test
        && (returnsField(test.label) || returnsField(test.getNext()));
  }

  private static boolean returnsField(AbstractInsnNode from) {
    AbstractInsnNode next = afterReads(from);
    return (next instanceof JumpInsnNode jump && jump.getOpcode() == Opcodes.GOTO)
        ? isReturn(afterReads(jump.label))
        : isReturn(next);
  }

  /** Passes over what only reads, moves or converts a value, such as boxing. */
  private static AbstractInsnNode afterReads(AbstractInsnNode from) {
    AbstractInsnNode next = from;
    while (onlyReads(next)) {
      next = next.getNext();
    }
    return next;
  }

  private static boolean onlyReads(AbstractInsnNode instruction) {
    return switch (instruction.getOpcode()) {
      case Opcodes.GETFIELD, Opcodes.GETSTATIC, Opcodes.CHECKCAST, Opcodes.DUP -> true;
      case Opcodes.INVOKESTATIC ->
          ((MethodInsnNode) instruction)
              .name.matches("isNaN|valueOf|requireNonNull|uncheckedCast.*");
      default -> instruction.getOpcode() < 0 || instruction.getType() == AbstractInsnNode.VAR_INSN;
    };
  }

  private static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.ARETURN;
  }

  private static boolean writesField(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.PUTFIELD
        || instruction.getOpcode() == Opcodes.PUTSTATIC;
  }

  private static boolean reachesOutside(Code getter) {
    ReachedCode reached = new ReachedCode();
    reached.addMethod(getter);
    return reached.methods().stream()
        .flatMap(LazyGetters::instructionsOf)
        .anyMatch(
            each ->
                each instanceof MethodInsnNode call && OUTSIDE_WORLD.matcher(call.owner).matches());
  }

  private static Stream<AbstractInsnNode> instructionsOf(Code method) {
    return Stream.of(method.node().instructions.toArray());
  }
}
