package dev.warpstep.internal.model.inspection;

import com.google.common.collect.Iterables;
import dev.warpstep.internal.model.inspection.ClassFile.Code;
import dev.warpstep.internal.model.inspection.Operand.Sample;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Works out the {@link Operand} that each instruction of a method gives. */
final class Operations extends Interpreter<Operand> {
  private static final int MOST_ELEMENTS_SAMPLED = 64;

  /** Knows how many words each instruction gives. */
  private static final SourceInterpreter SIZES = new SourceInterpreter();

  private static final SourceValue ANY = new SourceValue(1);

  private final Code method;
  private final BiFunction<MethodInsnNode, List<Operand>, Operand> calls;

  Operations(Code method, BiFunction<MethodInsnNode, List<Operand>, Operand> calls) {
    super(Opcodes.ASM9);
    this.method = method;
    this.calls = calls;
  }

  /** Returns some of the objects that a variable's array or collection holds. */
  static Operand elementsOf(Iterable<?> elements, @Nullable JavaVariable variable) {
    Operand all = null;
    for (Object element : Iterables.limit(elements, MOST_ELEMENTS_SAMPLED)) {
      if (element != null && LibraryObjects.isValue(element)) {
        return Operand.VARYING;
      }
      Operand one = Operand.of(element, variable);
      all = all == null ? one : all.or(one);
    }
    return all == null ? Operand.FIXED : all;
  }

  /** Returns the object that a constructor leaves, or what another method returns. */
  Operand resultOf(MethodInsnNode call, List<Operand> arguments) {
    return calls.apply(call, arguments);
  }

  /** Returns a new object as it is once one of its final fields has been set. */
  Operand withField(Operand.Instance made, FieldInsnNode access, Operand value) {
    Map<Field, Operand> fields = new HashMap<>(made.fields());
    method
        .field(access)
        .filter(field -> Modifier.isFinal(field.getModifiers()))
        .ifPresent(field -> fields.put(field, value));
    return Operand.of(new Operand.Instance(made.type(), fields), null);
  }

  @Override
  public Operand newValue(@Nullable Type type) {
    return Operand.VARYING.sized(type == null ? 1 : type.getSize());
  }

  @Override
  public Operand newOperation(AbstractInsnNode instruction) {
    return made(instruction).sized(SIZES.newOperation(instruction).size);
  }

  @Override
  public Operand copyOperation(AbstractInsnNode instruction, Operand value) {
    return value;
  }

  @Override
  public Operand unaryOperation(AbstractInsnNode instruction, Operand value) {
    Operand result =
        switch (instruction.getOpcode()) {
          case Opcodes.CHECKCAST, Opcodes.I2L, Opcodes.I2D, Opcodes.L2D, Opcodes.F2D -> value;
          case Opcodes.IINC, Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> Operand.VARYING;
          case Opcodes.GETFIELD -> value.map(owner -> field((FieldInsnNode) instruction, owner));
          case Opcodes.ARRAYLENGTH -> value.map(Operations::lengthOf);
          case Opcodes.INSTANCEOF ->
              value.map(each -> isInstance((TypeInsnNode) instruction, each));
          default -> Operand.from(List.of(value));
        };
    return result.sized(SIZES.unaryOperation(instruction, ANY).size);
  }

  @Override
  public Operand binaryOperation(AbstractInsnNode instruction, Operand left, Operand right) {
    int opcode = instruction.getOpcode();
    Operand result = Operand.from(List.of(left, right));
    if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD && left.isKnown()) {
      result = left.map(array -> element(array, right));
    } else if (left.only() instanceof Number one && right.only() instanceof Number other) {
      result =
          switch (opcode) {
            case Opcodes.IADD -> Operand.of(one.intValue() + other.intValue(), null);
            case Opcodes.ISUB -> Operand.of(one.intValue() - other.intValue(), null);
            case Opcodes.LCMP -> Operand.of(Long.compare(one.longValue(), other.longValue()), null);
            case Opcodes.DCMPL, Opcodes.DCMPG -> compare(one.doubleValue(), other.doubleValue());
            default -> result;
          };
    }
    return result.sized(SIZES.binaryOperation(instruction, ANY, ANY).size);
  }

  @Override
  public Operand ternaryOperation(
      AbstractInsnNode instruction, Operand array, Operand index, Operand value) {
    return Operand.VARYING;
  }

  @Override
  public Operand naryOperation(AbstractInsnNode instruction, List<? extends Operand> values) {
    List<Operand> arguments = List.copyOf(values);
    Operand result =
        instruction instanceof MethodInsnNode call
            ? resultOf(call, arguments)
            : LambdaSite.at(method, instruction)
                .map(site -> Operand.of(new Operand.Closure(site, arguments), null))
                .orElse(Operand.from(arguments));
    return result.sized(Math.max(1, SIZES.naryOperation(instruction, List.of()).size));
  }

  @Override
  public void returnOperation(AbstractInsnNode instruction, Operand value, Operand expected) {}

  @Override
  public Operand merge(Operand one, Operand other) {
    return one.or(other);
  }

  private Operand made(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode access) {
      return method.field(access).map(field -> read(field, null, null)).orElse(Operand.FIXED);
    } else if (instruction instanceof TypeInsnNode made) {
      return method
          .load(made.desc)
          .filter(LibraryObjects::showsFields)
          .map(type -> Operand.of(new Operand.Instance(type, Map.of()), null))
          .orElse(Operand.VARYING);
    } else if (instruction instanceof LdcInsnNode constant) {
      return LibraryObjects.isValue(constant.cst) ? Operand.of(constant.cst, null) : Operand.FIXED;
    } else if (instruction instanceof IntInsnNode push) {
      return Operand.of(push.operand, null);
    }
    return switch (opcode) {
      case Opcodes.ACONST_NULL -> Operand.of(null, null);
      case Opcodes.LCONST_0, Opcodes.LCONST_1 -> Operand.of((long) opcode - Opcodes.LCONST_0, null);
      case Opcodes.DCONST_0, Opcodes.DCONST_1 ->
          Operand.of((double) opcode - Opcodes.DCONST_0, null);
      default ->
          opcode <= Opcodes.ICONST_5 ? Operand.of(opcode - Opcodes.ICONST_0, null) : Operand.FIXED;
    };
  }

  private Operand field(FieldInsnNode access, Sample owner) {
    if (owner.value() instanceof Operand.Instance made) {
      return method.field(access).map(made.fields()::get).orElse(Operand.VARYING);
    } else if (owner.value() instanceof Operand.Stored stored) {
      return method
          .field(access)
          .filter(field -> field.getType().isRecord() || field.getType() == List.class)
          .map(field -> Operand.of(stored, JavaVariable.of(field, null, null)))
          .orElse(Operand.VARYING);
    }
    return method
        .field(access)
        .filter(field -> field.getDeclaringClass().isInstance(owner.value()))
        .map(field -> read(field, owner.value(), owner.variable()))
        .orElse(Operand.of(null, null));
  }

  private static Operand read(Field field, @Nullable Object owner, @Nullable JavaVariable holder) {
    JavaVariable variable = JavaVariable.of(field, null, holder);
    return Operand.of(JavaVariable.read(field, owner), field.getType(), variable);
  }

  private Operand isInstance(TypeInsnNode test, Sample sample) {
    return sample.value() instanceof Operand.Made
        ? Operand.VARYING
        : method
            .load(test.desc)
            .map(type -> Operand.of(type.isInstance(sample.value()) ? 1 : 0, null))
            .orElse(Operand.FIXED);
  }

  private static Operand lengthOf(Sample array) {
    Object value = array.value();
    return value != null && value.getClass().isArray()
        ? Operand.of(Array.getLength(value), null)
        : Operand.FIXED;
  }

  private static Operand element(Sample array, Operand index) {
    Object value = array.value();
    if (value == null || !value.getClass().isArray()) {
      return Operand.of(null, null);
    } else if (index.only() instanceof Integer at && at >= 0 && at < Array.getLength(value)) {
      return Operand.of(
          Array.get(value, at), value.getClass().getComponentType(), array.variable());
    } else if (index.isConstant()) {
      return Operand.FIXED;
    }
    return value instanceof Object[]
        ? elementsOf(LibraryObjects.partsOf(value), array.variable())
        : Operand.VARYING;
  }

  private static Operand compare(double one, double other) {
    return Double.isNaN(one) || Double.isNaN(other)
        ? Operand.FIXED
        : Operand.of(one == other ? 0 : Double.compare(one, other), null);
  }
}
