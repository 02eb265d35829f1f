package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.inspection.ClassFile.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The calls in a model's code that can make one run differ from another. */
public final class UnrepeatableCalls {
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
  private final Set<String> suspects = new LinkedHashSet<>();

  private UnrepeatableCalls() {}

  /** Returns a clause for each such call. */
  public static List<String> in(Definition definition) {
    UnrepeatableCalls calls = new UnrepeatableCalls();
    ModelClasses.codeOf(StateGuard.rootsOf(definition)).methods().stream()
        .filter(method -> !OwnCode.isBundled(method.owner()))
        .forEach(calls::read);
    // Warpstep's own models have their digests pinned, across JVMs.
    return calls.clauses(!OwnCode.isBuiltIn(definition.model().getClass()));
  }

  private List<String> clauses(boolean withOrder) {
    List<String> all = new ArrayList<>(suspects);
    saltedByClass.forEach(
        (type, salted) -> {
          if (withOrder && iterationByClass.containsKey(type)) {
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

  private void read(Code method) {
    String className = method.owner().getSimpleName();
    String place = className;
    for (AbstractInsnNode instruction : method.node().instructions) {
      if (instruction instanceof LineNumberNode number) {
        place = "line " + number.line + " of " + className;
      }
      MethodInsnNode call = LambdaSite.callIn(method, instruction).orElse(null);
      if (call != null) {
        judge(call.owner, call.name, call.desc, className, place);
      }
    }
  }

  private void judge(String owner, String name, String descriptor, String className, String place) {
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
}
