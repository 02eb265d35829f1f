package dev.warpstep.internal.model.inspection;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Reads a model's bytecode for the static fields that it uses and calls that are not repeatable.
 */
final class CodeScan {
  private static final Pattern OUTSIDE_RANDOMNESS =
      Pattern.compile(
          "java/lang/(Strict)?Math\\.random\\(.*|java/util/(Splittable)?Random\\.<init>\\(\\)V"
              + "|java/util/concurrent/ThreadLocalRandom\\.current\\(.*|java/security/SecureRandom\\..*"
              + "|java/util/UUID\\.randomUUID\\(.*|java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V");
  private static final Pattern WALL_CLOCK =
      Pattern.compile(
          "java/lang/System\\.(nanoTime|currentTimeMillis)\\(.*|java/time/\\w+\\.(now|system\\w*)\\(.*"
              + "|java/util/Date\\.<init>\\(\\)V|java/util/Calendar\\.getInstance\\(.*");

  /** The JVM may compute these with the processor's instructions, which differ in the last bit. */
  private static final Pattern PLATFORM_MATH =
      Pattern.compile(
          "java/lang/Math\\.(a?(sin|cos|tan)h?|atan2|exp|expm1|log|log10|log1p|pow|cbrt|hypot)\\(.*");

  /** Each JVM shuffles these with a salt of its own. */
  private static final Pattern SALTED_ORDER =
      Pattern.compile(
          "java/util/(Set|Map)\\.(of|ofEntries|copyOf)\\([^)].*|java/util/stream/Collectors\\.toUnmodifiable(Set|Map)\\(.*");

  private static final Pattern ITERATION =
      Pattern.compile(
          "java/util/(Set|Collection)\\.(iterator|forEach|stream|toArray)\\(.*|java/util/Map\\.(keySet|values|entrySet|forEach)\\(.*"
              + "|java/util/(\\w*List|Linked\\w+|ArrayDeque)\\.(<init>|addAll|putAll|copyOf)\\(Ljava/util/(Collection|Map);.*");

  private final Set<String> platformMath = new LinkedHashSet<>();
  private final Map<String, String> saltedByClass = new LinkedHashMap<>();
  private final Map<String, String> iterationByClass = new HashMap<>();
  private final OwnCode own;
  private final Set<Class<?>> met = new HashSet<>();
  private final Deque<Class<?>> unread = new ArrayDeque<>();
  private final Set<Class<?>> ownersOfStatics = new LinkedHashSet<>();
  private final Set<String> suspects = new LinkedHashSet<>();

  /** Reads these classes and all the model's own that they lead to. */
  CodeScan(OwnCode own, Collection<Class<?>> roots) {
    this.own = own;
    // A lambda's code lies in the class that it was written in.
    roots.forEach(root -> meet(root.isHidden() ? root.getNestHost() : root));
    while (!unread.isEmpty()) {
      read(unread.remove());
    }
  }

  Set<Class<?>> ownersOfStatics() {
    return ownersOfStatics;
  }

  /** Returns a clause for each call that is not repeatable. */
  List<String> suspects() {
    List<String> all = new ArrayList<>(suspects);
    saltedByClass.forEach(
        (type, salted) -> {
          if (iterationByClass.containsKey(type) && !own.isBuiltIn()) {
            all.add(
                salted
                    + ", whose order of iteration differs in each JVM, and "
                    + iterationByClass.get(type)
                    + " may iterate over it; use a List or a TreeSet");
          }
        });
    all.addAll(platformMath);
    return all;
  }

  private void meet(Class<?> type) {
    if (met.add(type)) {
      unread.add(type);
    }
  }

  private void read(Class<?> type) {
    String file = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream bytes = type.getResourceAsStream(file)) {
      if (bytes != null) {
        new ClassReader(bytes).accept(new Methods(type), ClassReader.SKIP_FRAMES);
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      // The scan only explains differences; finding them does not depend on it.
    }
  }

  private Optional<Class<?>> follow(String internalName) {
    Optional<Class<?>> type = own.load(internalName.replace('/', '.'));
    type.ifPresent(this::meet);
    return type;
  }

  private final class Methods extends ClassVisitor {
    private final Class<?> type;

    Methods(Class<?> type) {
      super(Opcodes.ASM9);
      this.type = type;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      return new Instructions(type.getSimpleName());
    }
  }

  private final class Instructions extends MethodVisitor {
    private final String className;
    private String place;

    Instructions(String className) {
      super(Opcodes.ASM9);
      this.className = className;
      place = className;
    }

    @Override
    public void visitLineNumber(int line, Label start) {
      place = "line " + line + " of " + className;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
        follow(owner).ifPresent(ownersOfStatics::add);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      follow(owner);
      String signature = owner + "." + name + descriptor;
      String simpleName = owner.substring(owner.lastIndexOf('/') + 1);
      String call = name.equals("<init>") ? "new " + simpleName : simpleName + "." + name;
      if (OUTSIDE_RANDOMNESS.matcher(signature).matches()) {
        suspects.add(place + " calls " + call + "(); draw from lp.random() instead");
      } else if (WALL_CLOCK.matcher(signature).matches()) {
        suspects.add(place + " reads the wall clock with " + call + "(); use lp.now() instead");
      } else if (PLATFORM_MATH.matcher(signature).matches()) {
        platformMath.add(
            place
                + " calls "
                + call
                + "(), whose result can differ between machines; use Strict"
                + call
                + "()");
      } else if (SALTED_ORDER.matcher(signature).matches()) {
        saltedByClass.putIfAbsent(className, place + " calls " + call + "()");
      } else if (ITERATION.matcher(signature).matches()) {
        iterationByClass.putIfAbsent(className, place);
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      for (Object argument : arguments) {
        if (argument instanceof Handle method && method.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
          visitMethodInsn(0, method.getOwner(), method.getName(), method.getDesc(), false);
        }
      }
    }
  }
}
