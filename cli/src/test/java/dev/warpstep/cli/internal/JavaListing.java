package dev.warpstep.cli.internal;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.warpstep.model.Model;
import dev.warpstep.model.Restartable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public Java API as lines, such that a compatible change only adds some. */
final class JavaListing {
  private static final Set<Class<?>> IMPLEMENTED_BY_USERS = Set.of(Model.class, Restartable.class);
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private JavaListing() {}

  static Stream<String> lines() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/dev/warpstep/internal/"))
            .importPackages("dev.warpstep")
            .stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> isVisible(type.getModifiers()))
            .flatMap(
                type -> factsOf(type).map(fact -> type.getName() + ": " + withoutPackages(fact)));
  }

  private static Stream<String> factsOf(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> "is a " + parent.getTypeName()),
            visible(type.getDeclaredFields()).map(Field::toGenericString),
            visible(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            // A method may move up to a parent.
            visible(
                    Stream.concat(
                            Stream.of(type.getDeclaredMethods()),
                            Stream.of(type.getMethods()).filter(method -> type.isInterface()))
                        .distinct()
                        .toArray(Method[]::new))
                .filter(method -> !OF_EVERY_OBJECT.contains(method.getName()))
                .map(method -> method.toGenericString().replaceFirst(" (abstract|default) ", " ")),
            IMPLEMENTED_BY_USERS.contains(type)
                ? Stream.of(dutiesOf(type))
                : Stream.<String>empty())
        .flatMap(facts -> facts);
  }

  /** One line for them all, so that a further duty loses it. */
  private static String dutiesOf(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName)
        .sorted()
        .collect(Collectors.joining(", ", "users implement only ", ""));
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** Leaves simple names. Newer JDKs also print whether a type is sealed. */
  private static String withoutPackages(String fact) {
    return fact.replaceAll("public |(non-)?sealed |[\\w$]+\\.(?!\\.)", "");
  }
}
