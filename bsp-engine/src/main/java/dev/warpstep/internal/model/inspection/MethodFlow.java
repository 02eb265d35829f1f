package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.inspection.Operand.Instance;
import dev.warpstep.internal.model.inspection.Operand.Sample;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * The frames of a method for given arguments. Unlike ASM's analyser it takes only the branches that
 * known values allow, so code that a parameter has switched off does not count.
 */
final class MethodFlow {
  private final MethodNode method;
  private final InsnList code;
  private final Operations operations;
  private final List<@Nullable Frame<Operand>> frames;
  private final BitSet pending = new BitSet();

  /** The instructions that depend on a {@link Operand.Kind#FIXED} condition, and may never run. */
  private final BitSet doubtful = new BitSet();

  MethodFlow(MethodNode method, List<Operand> arguments, Operations operations)
      throws AnalyzerException {
    this.method = method;
    this.operations = operations;
    code = method.instructions;
    frames = new ArrayList<>(Collections.nCopies(code.size(), null));
    Frame<Operand> first = new Frame<>(method.maxLocals, method.maxStack);
    IntStream.range(0, method.maxLocals).forEach(slot -> first.setLocal(slot, Operand.VARYING));
    int slot = 0;
    for (Operand argument : arguments) {
      first.setLocal(slot, argument);
      slot += argument.size();
    }
    flowTo(0, first);
    for (int next = 0; next >= 0; next = pending.nextSetBit(0)) {
      pending.clear(next);
      execute(next);
    }
  }

  /** Returns the frame before an instruction, if some LP and event can get there. */
  @Nullable Frame<Operand> before(int index) {
    return doubtful.get(index) ? null : frames.get(index);
  }

  /** Returns the values on top of a frame's stack, the deepest first. */
  static List<Operand> top(Frame<Operand> frame, int count) {
    int size = frame.getStackSize();
    return IntStream.range(size - count, size).mapToObj(frame::getStack).toList();
  }

  /** Returns the method's result, which for a constructor is its object. */
  Operand returned() {
    List<Operand> values = new ArrayList<>();
    for (int index = 0; index < code.size(); index++) {
      Frame<Operand> frame = frames.get(index);
      int opcode = code.get(index).getOpcode();
      if (frame != null && opcode >= Opcodes.IRETURN && opcode <= Opcodes.ARETURN) {
        values.add(doubtful.get(index) ? Operand.FIXED : top(frame, 1).get(0));
      } else if (frame != null && opcode == Opcodes.RETURN && isConstructor()) {
        values.add(frame.getLocal(0));
      }
    }
    return values.stream().reduce(Operand::or).orElse(Operand.FIXED);
  }

  private void execute(int index) throws AnalyzerException {
    AbstractInsnNode instruction = code.get(index);
    Frame<Operand> before = Objects.requireNonNull(frames.get(index));
    Frame<Operand> after = new Frame<>(before);
    if (instruction.getOpcode() >= 0) {
      after.execute(instruction, operations);
    }
    construct(instruction, before, after);
    int last = after.getStackSize() - 1;
    if (doubtful.get(index) && last >= before.getStackSize()) {
      after.setStack(last, Operand.FIXED.sized(after.getStack(last).size()));
    }
    for (int next : successors(index, before)) {
      flowTo(next, after);
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (code.indexOf(block.start) <= index && index < code.indexOf(block.end)) {
        Frame<Operand> caught = new Frame<>(before);
        caught.clearStack();
        caught.push(Operand.VARYING);
        doubtful.set(code.indexOf(block.handler), doubtful.get(index));
        flowTo(code.indexOf(block.handler), caught);
      }
    }
  }

  /** Puts what a constructor does to a new object into the copies of its reference. */
  private void construct(
      AbstractInsnNode instruction, Frame<Operand> before, Frame<Operand> after) {
    if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
      List<Operand> arguments = top(before, 1 + Type.getArgumentCount(call.desc));
      Operand made = operations.resultOf(call, arguments);
      if (arguments.get(0).only() instanceof Instance && made.only() instanceof Instance) {
        replace(arguments.get(0), made, after);
      }
    } else if (instruction.getOpcode() == Opcodes.PUTFIELD && isConstructor()) {
      List<Operand> operands = top(before, 2);
      if (operands.get(0).only() instanceof Instance made) {
        Operand set = operations.withField(made, (FieldInsnNode) instruction, operands.get(1));
        replace(operands.get(0), set, after);
      }
    }
  }

  /** The reference is a constructor's own, or the one that its caller has left on the stack. */
  private void replace(Operand old, Operand made, Frame<Operand> frame) {
    int last = frame.getStackSize() - 1;
    if (last >= 0 && frame.getStack(last).equals(old)) {
      frame.setStack(last, made);
    } else if (isConstructor() && frame.getLocal(0).equals(old)) {
      frame.setLocal(0, made);
    }
  }

  private boolean isConstructor() {
    return method.name.equals("<init>");
  }

  private void flowTo(int index, Frame<Operand> frame) throws AnalyzerException {
    Frame<Operand> present = frames.get(index);
    if (present == null) {
      frames.set(index, new Frame<>(frame));
    }
    if (present == null || present.merge(frame, operations)) {
      pending.set(index);
    }
  }

  private List<Integer> successors(int index, Frame<Operand> frame) {
    AbstractInsnNode instruction = code.get(index);
    List<Integer> all = successors(index);
    if (all.size() < 2) {
      return all;
    }
    int opcode = instruction.getOpcode();
    boolean compares = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
    List<Operand> tested = top(frame, compares ? 2 : 1);
    if (!tested.stream().allMatch(Operand::isKnown)) {
      if (Operand.from(tested).isConstant()) {
        doubtful.set(index + 1, endOfBranches(index));
      }
      return all;
    }
    List<Integer> taken = new ArrayList<>();
    for (Sample left : tested.get(0).samples()) {
      for (Sample right : compares ? tested.get(1).samples() : List.of(new Sample(0, null))) {
        taken.add(all.get(choice(instruction, left.value(), right.value())));
      }
    }
    return taken.stream().distinct().toList();
  }

  /** Returns the next instruction or a switch's default, and then the other targets. */
  private List<Integer> successors(int index) {
    AbstractInsnNode instruction = code.get(index);
    int opcode = instruction.getOpcode();
    if (instruction instanceof JumpInsnNode jump) {
      int target = code.indexOf(jump.label);
      return opcode == Opcodes.GOTO ? List.of(target) : List.of(index + 1, target);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      return indices(table.dflt, table.labels);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return indices(lookup.dflt, lookup.labels);
    }
    return isReturn(opcode) || opcode == Opcodes.ATHROW ? List.of() : List.of(index + 1);
  }

  private List<Integer> indices(LabelNode first, List<LabelNode> others) {
    return Stream.concat(Stream.of(first), others.stream()).map(code::indexOf).toList();
  }

  /** Returns where the ways from a branch meet again, or the method's end if one leaves. */
  private int endOfBranches(int branch) {
    int end = branch + 1;
    for (int index = branch; index < end; index++) {
      for (int next : successors(index)) {
        end = next <= branch ? code.size() : Math.max(end, next);
      }
      if (end == code.size() || isReturn(code.get(index).getOpcode())) {
        return code.size();
      }
    }
    return end;
  }

  /** Returns which of a branch's successors these values lead to. */
  private static int choice(
      AbstractInsnNode branch, @Nullable Object left, @Nullable Object right) {
    int key = left instanceof Number number ? number.intValue() : 0;
    if (branch instanceof TableSwitchInsnNode table) {
      return key >= table.min && key <= table.max ? key - table.min + 1 : 0;
    } else if (branch instanceof LookupSwitchInsnNode lookup) {
      return lookup.keys.indexOf(key) + 1;
    }
    int order = Integer.compare(key, right instanceof Number number ? number.intValue() : 0);
    boolean jumps =
        switch (branch.getOpcode()) {
          case Opcodes.IFEQ, Opcodes.IF_ICMPEQ -> order == 0;
          case Opcodes.IFNE, Opcodes.IF_ICMPNE -> order != 0;
          case Opcodes.IFLT, Opcodes.IF_ICMPLT -> order < 0;
          case Opcodes.IFGE, Opcodes.IF_ICMPGE -> order >= 0;
          case Opcodes.IFGT, Opcodes.IF_ICMPGT -> order > 0;
          case Opcodes.IFLE, Opcodes.IF_ICMPLE -> order <= 0;
          case Opcodes.IF_ACMPEQ -> Sample.isSame(left, right);
          case Opcodes.IF_ACMPNE -> !Sample.isSame(left, right);
          case Opcodes.IFNULL -> left == null;
          default -> left != null;
        };
    return jumps ? 1 : 0;
  }

  private static boolean isReturn(int opcode) {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }
}
