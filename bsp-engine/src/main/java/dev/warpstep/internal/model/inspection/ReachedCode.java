package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.inspection.ClassFile.Code;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * All the own code that may run on some objects, by rapid type analysis: a virtual call goes to
 * that method of each class that has an object.
 */
final class ReachedCode {
  private final Set<Class<?>> classes = new LinkedHashSet<>();
  private final Set<Class<?>> instantiated = new LinkedHashSet<>();
  private final Set<Code> methods = new LinkedHashSet<>();
  private final Set<Field> fields = new LinkedHashSet<>();
  private final Set<String> virtualCalls = new HashSet<>();
  private final Deque<Code> unread = new ArrayDeque<>();
  private boolean withConstruction;

  Set<Class<?>> classes() {
    return classes;
  }

  Set<Code> methods() {
    return methods;
  }

  /** Returns the fields that the code reads or writes. */
  Set<Field> fields() {
    return fields;
  }

  /** Returns whether the code could change any object at all, its own included. */
  boolean mayWrite() {
    return classes.stream().anyMatch(ReachedCode::hasUnknownCode)
        || methods.stream().anyMatch(ReachedCode::mayWrite)
        || instantiated.stream().anyMatch(ReachedCode::refersToWriter);
  }

  void addObjectOf(Class<?> type) {
    instantiate(type);
    readAll();
  }

  void addMethod(Code method) {
    reach(method);
    readAll();
  }

  /** Adds the constructors and class initialisers, which have run before any handler. */
  void addConstruction() {
    withConstruction = true;
    classes.forEach(type -> reachNamed(type, "<clinit>"));
    instantiated.forEach(type -> reachNamed(type, "<init>"));
    readAll();
  }

  private void readAll() {
    while (!unread.isEmpty()) {
      Code method = unread.remove();
      use(method.owner());
      method.node().instructions.forEach(instruction -> read(method, instruction));
    }
  }

  private void read(Code method, AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      call(method, call);
    } else if (instruction instanceof FieldInsnNode access) {
      access(method, access.owner, access.name);
    } else if (instruction instanceof TypeInsnNode type) {
      method
          .load(type.desc)
          .ifPresent(type.getOpcode() == Opcodes.NEW ? this::instantiate : this::use);
    } else if (instruction instanceof LdcInsnNode constant && constant.cst instanceof Type type) {
      method.load(type.getInternalName()).ifPresent(this::useLiteral);
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      for (Object argument : dynamic.bsmArgs) {
        if (argument instanceof Handle handle && handle.getTag() < Opcodes.H_INVOKEVIRTUAL) {
          access(method, handle.getOwner(), handle.getName());
        } else if (argument instanceof Handle handle) {
          call(method, LambdaSite.callOf(handle));
        }
      }
    }
  }

  private void call(Code caller, MethodInsnNode call) {
    String signature = call.name + call.desc;
    caller
        .load(call.owner)
        .filter(OwnCode::contains)
        .ifPresent(
            owner -> {
              use(owner);
              ClassFile.of(owner).method(signature).ifPresent(this::reach);
              if (call.name.equals("<init>") && !owner.isAssignableFrom(caller.owner())) {
                instantiate(owner);
              }
            });
    boolean virtual =
        call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE;
    if (virtual && virtualCalls.add(signature)) {
      instantiated.forEach(type -> ClassFile.of(type).method(signature).ifPresent(this::reach));
    }
  }

  private void access(Code method, String owner, String name) {
    method
        .load(owner)
        .filter(OwnCode::contains)
        .ifPresent(
            type -> {
              use(type);
              ClassFile.of(type).field(name).ifPresent(fields::add);
            });
  }

  /** The engine makes the objects of a record or an enum whose class it is given. */
  private void useLiteral(Class<?> type) {
    use(type);
    if (type.isRecord() || type.isEnum()) {
      instantiate(type);
    }
  }

  private void use(Class<?> type) {
    if (!OwnCode.contains(type) || classes.contains(type)) {
      return;
    }
    for (Class<?> each : ClassFile.of(type).hierarchy()) {
      if (OwnCode.contains(each) && classes.add(each)) {
        if (withConstruction) {
          reachNamed(each, "<clinit>");
        }
        if (ClassFile.of(each).methods().isEmpty()) {
          // A lambda, or another class whose code is not read, may use any of its fields.
          fields.addAll(ClassFile.of(each).fields());
        }
      }
    }
  }

  private void instantiate(Class<?> type) {
    if (!OwnCode.contains(type) || !instantiated.add(type)) {
      return;
    }
    use(type);
    LambdaSite.of(type).forEach(site -> call(site.method(), site.body()));
    Set<String> callbacks = callbacksOf(type);
    for (Class<?> each : ClassFile.of(type).hierarchy()) {
      for (Code method : ClassFile.of(each).methods()) {
        if (virtualCalls.contains(method.signature()) || callbacks.contains(method.node().name)) {
          ClassFile.of(type).method(method.signature()).ifPresent(this::reach);
        }
      }
    }
    if (withConstruction) {
      reachNamed(type, "<init>");
    }
  }

  /** Returns the names of the methods that the JDK or the engine may call on an object. */
  private static Set<String> callbacksOf(Class<?> type) {
    Set<String> names = new HashSet<>();
    for (Class<?> each : ClassFile.of(type).hierarchy()) {
      if (!OwnCode.contains(each)) {
        Stream.of(each.getDeclaredMethods()).map(Method::getName).forEach(names::add);
      }
    }
    return names;
  }

  private static boolean hasUnknownCode(Class<?> type) {
    return ClassFile.of(type).methods().isEmpty()
        && !type.isInterface()
        && !OwnCode.isModelApi(type)
        && LambdaSite.of(type).isEmpty();
  }

  /** A reference to a method of the JDK has no code among the reached methods. */
  private static boolean refersToWriter(Class<?> type) {
    return LambdaSite.of(type).stream().map(LambdaSite::body).anyMatch(ReachedCode::mayWrite);
  }

  private static boolean mayWrite(Code method) {
    for (AbstractInsnNode instruction : method.node().instructions) {
      int opcode = instruction.getOpcode();
      if (opcode == Opcodes.PUTSTATIC
          || (opcode == Opcodes.PUTFIELD && !setsFinal(method, (FieldInsnNode) instruction))
          || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
          || LambdaSite.callIn(method, instruction).filter(ReachedCode::mayWrite).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private static boolean setsFinal(Code method, FieldInsnNode store) {
    return method.field(store).filter(field -> Modifier.isFinal(field.getModifiers())).isPresent();
  }

  private static boolean mayWrite(MethodInsnNode call) {
    return !call.owner.startsWith("dev/warpstep/model/")
        && LibraryObjects.mayChange(call.owner, call.name);
  }

  private void reachNamed(Class<?> type, String name) {
    ClassFile.of(type).methods().stream()
        .filter(method -> method.node().name.equals(name))
        .forEach(this::reach);
  }

  private void reach(Code method) {
    if (methods.add(method)) {
      unread.add(method);
    }
  }
}
