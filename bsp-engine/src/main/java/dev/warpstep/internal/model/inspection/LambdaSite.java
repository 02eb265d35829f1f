package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.inspection.ClassFile.Code;
import dev.warpstep.model.Lp;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The instruction that makes a lambda or a method reference, and the method that holds it. */
record LambdaSite(Code method, InvokeDynamicInsnNode instruction) {
  private static final String CLASS_MARK = "$$Lambda";

  private static final ClassValue<List<LambdaSite>> SITES =
      new ClassValue<>() {
        @Override
        protected List<LambdaSite> computeValue(Class<?> lambda) {
          String name = lambda.getName();
          List<LambdaSite> sites = new ArrayList<>();
          OwnCode.load(name.substring(0, name.indexOf(CLASS_MARK)), lambda).stream()
              .flatMap(host -> ClassFile.of(host).methods().stream())
              .forEach(code -> code.node().instructions.forEach(each -> add(code, each, sites)));
          return sites.stream().filter(site -> site.fits(lambda)).toList();
        }

        private void add(Code code, AbstractInsnNode instruction, List<LambdaSite> sites) {
          at(code, instruction).ifPresent(sites::add);
        }
      };

  static Optional<LambdaSite> at(Code method, AbstractInsnNode instruction) {
    return instruction instanceof InvokeDynamicInsnNode call
            && call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        ? Optional.of(new LambdaSite(method, call))
        : Optional.empty();
  }

  /** Returns the call that an instruction makes, or that the lambda which it makes stands for. */
  static Optional<MethodInsnNode> callIn(Code method, AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call
        ? Optional.of(call)
        : at(method, instruction).map(LambdaSite::body);
  }

  static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains(CLASS_MARK);
  }

  /**
   * Returns the sites that may have made a lambda. Its class has no file, and shows only where it
   * was written, its interface and the types that it captures, which several sites can share.
   */
  static List<LambdaSite> of(Class<?> type) {
    return isLambda(type) ? SITES.get(type) : List.of();
  }

  /** Returns the fields that hold a lambda's captured values, in the order of its parameters. */
  static List<Field> capturesOf(Class<?> lambda) {
    return ClassFile.of(lambda).fields().stream()
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  /** Returns the call that the lambda stands for, whose first arguments are the captured values. */
  MethodInsnNode body() {
    return callOf((Handle) instruction.bsmArgs[1]);
  }

  static MethodInsnNode callOf(Handle method) {
    int opcode =
        switch (method.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKESPECIAL, Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          default -> Opcodes.INVOKEVIRTUAL;
        };
    return new MethodInsnNode(opcode, method.getOwner(), method.getName(), method.getDesc());
  }

  Type[] parameters() {
    return ((Type) instruction.bsmArgs[2]).getArgumentTypes();
  }

  boolean takesLp() {
    return Arrays.asList(parameters()).contains(Type.getType(Lp.class));
  }

  /**
   * Returns the source name of a captured variable, or of the field that a method reference is
   * bound to, if the class file has it.
   */
  Optional<String> capturedName(int index) {
    int later = Type.getArgumentCount(instruction.desc) - 1 - index;
    for (AbstractInsnNode each = instruction.getPrevious();
        each != null;
        each = each.getPrevious()) {
      if (each instanceof VarInsnNode load) {
        if (later-- == 0) {
          return localName(load.var);
        }
      } else if (each instanceof FieldInsnNode receiver && later == 0) {
        return Optional.of(receiver.name);
      } else if (!isBetweenLoads(each)) {
        break;
      }
    }
    return Optional.empty();
  }

  /** A method reference checks its receiver for null. */
  private static boolean isBetweenLoads(AbstractInsnNode each) {
    return each.getOpcode() < 0
        || each.getOpcode() == Opcodes.DUP
        || each.getOpcode() == Opcodes.POP
        || (each instanceof MethodInsnNode call && call.name.equals("requireNonNull"));
  }

  private Optional<String> localName(int slot) {
    InsnList code = method.node().instructions;
    int here = code.indexOf(instruction);
    for (LocalVariableNode local : method.node().localVariables) {
      if (local.index == slot
          && code.indexOf(local.start) < here
          && here < code.indexOf(local.end)) {
        return Optional.of(local.name);
      }
    }
    return Optional.empty();
  }

  private boolean fits(Class<?> lambda) {
    Type[] captured =
        capturesOf(lambda).stream()
            .map(field -> Type.getType(field.getType()))
            .toArray(Type[]::new);
    return instruction.desc.equals(
        Type.getMethodDescriptor(Type.getType(lambda.getInterfaces()[0]), captured));
  }
}
