package dev.warpstep.internal.model.inspection;

import com.google.common.collect.Iterables;
import dev.warpstep.internal.model.inspection.ClassFile.Code;
import dev.warpstep.internal.model.inspection.Operand.Closure;
import dev.warpstep.internal.model.inspection.Operand.Instance;
import dev.warpstep.internal.model.inspection.Operand.Sample;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Follows the handlers' bytecode over the objects of a constructed model, for any LP and event, to
 * a write into one of those objects or into a static. It reports a write only if it knows the
 * object, so one that a handler has made is never taken for the model's.
 */
final class WriteScan {
  /** Bounds the time for a model that calls into a large library. */
  private static final int MOST_INSTRUCTIONS = 300_000;

  private static final int MOST_DEPTH = 24;

  /** The content that is written, or null for the variable itself. */
  private record Write(JavaVariable variable, @Nullable Object content, @Nullable String line) {
    static @Nullable Write to(JavaVariable variable, @Nullable Object content) {
      return variable.isOfNoModel() || (content == null && variable.isCache())
          ? null
          : new Write(variable, content, null);
    }
  }

  /** What a call returns, and its first write. */
  private record Effect(Operand returned, @Nullable Write write) {
    static final Effect UNKNOWN = new Effect(Operand.VARYING, null);
    static final Effect NOT_FOLLOWED = new Effect(Operand.FIXED, null);

    Effect or(Effect other) {
      return new Effect(returned.or(other.returned), write != null ? write : other.write);
    }
  }

  private record Call(Code method, List<Operand> arguments) {}

  private final ModelObjects objects;
  private final Map<Call, Effect> effects = new HashMap<>();
  private int instructionsLeft = MOST_INSTRUCTIONS;
  private int depth;

  WriteScan(ModelObjects objects) {
    this.objects = objects;
  }

  /** Returns the first write that the model or one of its handlers can make. */
  @Nullable OutsideState firstWrite() {
    for (Object handler :
        Iterables.filter(objects.handlers(), each -> OwnCode.contains(each.getClass()))) {
      for (Method entry : entriesOf(handler.getClass())) {
        List<Operand> arguments = new ArrayList<>(List.of(Operand.LP));
        arguments.addAll(Collections.nCopies(entry.getParameterCount() - 1, Operand.VARYING));
        MethodInsnNode call =
            new MethodInsnNode(
                Opcodes.INVOKEINTERFACE,
                Type.getInternalName(entry.getDeclaringClass()),
                entry.getName(),
                Type.getMethodDescriptor(entry));
        Write write =
            callOn(handler.getClass(), call, new Sample(handler, null), arguments).write();
        if (write != null) {
          return new OutsideState(write.variable(), write.content(), write.line());
        }
      }
    }
    return null;
  }

  /** Returns the methods through which the engine or the API can give an object an LP. */
  private static List<Method> entriesOf(Class<?> type) {
    List<Method> entries = new ArrayList<>();
    for (Class<?> role : ClassFile.of(type).hierarchy()) {
      boolean startsOrFinishes = role == Consumer.class && !Model.class.isAssignableFrom(type);
      if (startsOrFinishes || (role.isInterface() && OwnCode.isModelApi(role))) {
        Stream.of(role.getDeclaredMethods())
            .filter(
                each ->
                    each.getParameterCount() > 0
                        && each.getParameterTypes()[0].isAssignableFrom(Lp.class))
            .sorted(Comparator.comparing(Method::getName))
            .forEach(entries::add);
      }
    }
    return entries;
  }

  private Effect call(Class<?> caller, MethodInsnNode call, List<Operand> arguments) {
    Optional<Class<?>> owner = OwnCode.load(call.owner, caller);
    Optional<Code> declared =
        owner
            .filter(LibraryObjects::showsFields)
            .flatMap(type -> ClassFile.of(type).method(call.name + call.desc));
    if (declared.isPresent() && isDirect(call, declared.get())) {
      return run(declared.get(), arguments);
    } else if (call.getOpcode() == Opcodes.INVOKESTATIC) {
      return callLibraryStatic(caller, call, arguments);
    }
    if (owner.filter(OwnCode::isModelApi).isPresent()
        && call.desc.endsWith(")Ljava/lang/Record;")) {
      return new Effect(Operand.of(new Operand.Stored(), null), null);
    }
    Operand receiver = arguments.get(0);
    List<Operand> rest = arguments.subList(1, arguments.size());
    if (!receiver.isKnown()) {
      return new Effect(Operand.from(arguments), writeByCallbacks(call, rest, Operand.VARYING));
    }
    return receiver.samples().stream()
        .filter(sample -> sample.value() != null)
        .map(sample -> callOn(caller, call, sample, rest))
        .reduce(Effect::or)
        .orElse(Effect.NOT_FOLLOWED);
  }

  private static boolean isDirect(MethodInsnNode call, Code method) {
    return call.getOpcode() == Opcodes.INVOKESPECIAL
        || method.has(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)
        || Modifier.isFinal(method.owner().getModifiers());
  }

  private Effect callOn(Class<?> caller, MethodInsnNode call, Sample receiver, List<Operand> rest) {
    Object object = Objects.requireNonNull(receiver.value());
    if (object instanceof Closure closure) {
      return closure.site().instruction().name.equals(call.name)
          ? apply(closure, rest)
          : Effect.UNKNOWN;
    }
    Class<?> type = object instanceof Instance made ? made.type() : object.getClass();
    if (LibraryObjects.showsFields(type) && call.getOpcode() != Opcodes.INVOKESPECIAL) {
      if (LambdaSite.of(type).stream()
          .anyMatch(site -> site.instruction().name.equals(call.name))) {
        return callLambda(receiver, type, rest);
      }
      Optional<Code> method = ClassFile.of(type).method(call.name + call.desc);
      if (method.isPresent()) {
        return run(method.get(), joined(List.of(Operand.of(object, receiver.variable())), rest));
      }
    }
    // The only part of a stored record that has such methods is a list.
    if (LibraryObjects.isChangedBy(
        object instanceof Operand.Stored ? List.of() : object, call.name)) {
      return new Effect(Operand.VARYING, writeInto(Operand.of(object, receiver.variable())));
    }
    Operand given =
        call.name.matches("forEach|ifPresent")
            ? LibraryCalls.elementsOf(receiver)
            : Operand.VARYING;
    return new Effect(
        LibraryCalls.on(caller, call, receiver, rest), writeByCallbacks(call, rest, given));
  }

  private Effect callLibraryStatic(Class<?> caller, MethodInsnNode call, List<Operand> arguments) {
    for (int index = 0; index < arguments.size(); index++) {
      Write write = writeInto(arguments.get(index));
      if (write != null && LibraryObjects.changesArgument(call.owner, call.name, index)) {
        return new Effect(Operand.VARYING, write);
      }
    }
    return new Effect(
        LibraryCalls.ofStatic(caller, call, arguments),
        writeByCallbacks(call, arguments, Operand.VARYING));
  }

  /** A library calls the lambdas that it is given. */
  private @Nullable Write writeByCallbacks(
      MethodInsnNode call, List<Operand> arguments, Operand element) {
    Type[] types = Type.getArgumentTypes(call.desc);
    for (int index = 0; index < types.length; index++) {
      for (Sample argument : arguments.get(index).samples()) {
        Write write = callBack(argument, types[index], element).write();
        if (write != null) {
          return write;
        }
      }
    }
    return null;
  }

  /** A lambda that the model holds may be passed as a mere object, such as a map's key. */
  private Effect callBack(Sample argument, Type parameter, Operand element) {
    if (argument.value() instanceof Closure closure) {
      return apply(closure, argumentsFor(closure.site(), element));
    }
    Class<?> type = argument.type();
    if (type == null
        || LambdaSite.of(type).isEmpty()
        || parameter.equals(Type.getType(Object.class))) {
      return Effect.UNKNOWN;
    }
    return callLambda(argument, type, argumentsFor(LambdaSite.of(type).get(0), element));
  }

  /** A collection's elements come last. */
  private static List<Operand> argumentsFor(LambdaSite callback, Operand element) {
    int count = callback.parameters().length;
    return IntStream.rangeClosed(1, count)
        .mapToObj(place -> place == count ? element : Operand.VARYING)
        .toList();
  }

  /** Tries each site that may have made a lambda of the model. */
  private Effect callLambda(Sample lambda, Class<?> type, List<Operand> arguments) {
    List<Effect> each = new ArrayList<>();
    for (LambdaSite site : LambdaSite.of(type)) {
      List<Operand> captured = new ArrayList<>();
      for (Field field : LambdaSite.capturesOf(type)) {
        JavaVariable variable = JavaVariable.of(field, site, lambda.variable());
        captured.add(
            Operand.of(JavaVariable.read(field, lambda.value()), field.getType(), variable));
      }
      if (site.takesLp() || !arguments.contains(Operand.LP)) {
        each.add(apply(new Closure(site, captured), arguments));
      }
    }
    // A write is certain only if more sites make one than can be unused.
    long unused = Math.max(0, each.size() - objects.lambdasFrom(LambdaSite.of(type)));
    List<Write> writes = each.stream().flatMap(one -> Stream.ofNullable(one.write())).toList();
    return new Effect(
        each.size() == 1 ? each.get(0).returned() : Operand.from(arguments),
        writes.size() > unused ? writes.get(0) : null);
  }

  private Effect apply(Closure closure, List<Operand> arguments) {
    MethodInsnNode body = closure.site().body();
    boolean constructs = body.name.equals("<init>");
    List<Operand> all =
        joined(constructs ? List.of(Operand.VARYING) : closure.captured(), arguments);
    int expected =
        Type.getArgumentCount(body.desc) + (body.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
    if (all.size() != expected || depth >= MOST_DEPTH) {
      return Effect.NOT_FOLLOWED;
    }
    depth++;
    Effect effect = call(closure.site().method().owner(), body, all);
    depth--;
    return constructs ? new Effect(Operand.VARYING, effect.write()) : effect;
  }

  private Effect run(Code method, List<Operand> arguments) {
    Call call = new Call(method, sized(method, arguments));
    Effect known = effects.get(call);
    int length = method.node().instructions.size();
    if (known != null) {
      return known;
    } else if (length == 0 || depth >= MOST_DEPTH || instructionsLeft < 0) {
      return Effect.NOT_FOLLOWED;
    } else if (method.signature().equals("hashCode()I")) {
      // A cached hash of 0 is stored again at each call.
      return new Effect(Operand.from(arguments), null);
    }
    instructionsLeft -= length;
    effects.put(call, Effect.NOT_FOLLOWED);
    depth++;
    try {
      Operations operations =
          new Operations(method, (inner, values) -> call(method.owner(), inner, values).returned());
      MethodFlow flow = new MethodFlow(method.node(), call.arguments(), operations);
      effects.put(call, new Effect(flow.returned(), firstWriteIn(method, flow)));
    } catch (AnalyzerException unsupported) {
      // The looks at the running model are left.
    } finally {
      depth--;
    }
    return Objects.requireNonNull(effects.get(call));
  }

  /** The line is the innermost one in the user's code. */
  private @Nullable Write firstWriteIn(Code method, MethodFlow flow) {
    String line = null;
    int index = 0;
    for (AbstractInsnNode instruction : method.node().instructions) {
      if (instruction instanceof LineNumberNode number && OwnCode.isUsers(method.owner())) {
        line = "line " + number.line + " of " + method.owner().getNestHost().getSimpleName();
      }
      Frame<Operand> frame = flow.before(index++);
      Write write = frame == null ? null : writeBy(method, instruction, frame);
      if (write != null) {
        return write.line() != null ? write : new Write(write.variable(), write.content(), line);
      }
    }
    return null;
  }

  private @Nullable Write writeBy(Code method, AbstractInsnNode instruction, Frame<Operand> frame) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      int count = Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1);
      return call(method.owner(), call, MethodFlow.top(frame, count)).write();
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return writeInto(MethodFlow.top(frame, 3).get(0));
    } else if (opcode != Opcodes.PUTFIELD && opcode != Opcodes.PUTSTATIC) {
      return null;
    }
    Field field = method.field((FieldInsnNode) instruction).orElse(null);
    if (field == null) {
      return null;
    } else if (opcode == Opcodes.PUTSTATIC) {
      return Write.to(JavaVariable.of(field, null, null), null);
    }
    return MethodFlow.top(frame, 2).get(0).samples().stream()
        .filter(owner -> field.getDeclaringClass().isInstance(owner.value()))
        .findFirst()
        .map(owner -> Write.to(JavaVariable.of(field, null, owner.variable()), null))
        .orElse(null);
  }

  private static @Nullable Write writeInto(Operand target) {
    for (Sample sample : target.samples()) {
      JavaVariable variable = sample.variable();
      if (sample.value() != null && variable != null) {
        return Write.to(variable, sample.value());
      }
    }
    return null;
  }

  /** Gives each argument the words of its parameter, which a lambda's boxing can change. */
  private static List<Operand> sized(Code method, List<Operand> arguments) {
    Type[] types = Type.getArgumentTypes(method.node().desc);
    List<Operand> sized = new ArrayList<>(arguments);
    int first = arguments.size() - types.length;
    for (int index = 0; index < types.length; index++) {
      sized.set(first + index, arguments.get(first + index).sized(types[index].getSize()));
    }
    return sized;
  }

  private static List<Operand> joined(List<Operand> first, List<Operand> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
