package dev.warpstep.cli.internal;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.warpstep.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the layout. They live here because this module sees all the others. */
class ArchitectureTest {
  private static final String ENGINE = "dev.warpstep.internal.";
  private static final List<String> ENGINE_GROUPS =
      List.of("base", "model", "kernel", "files", "bsp", "protocol", "run", "verify", "api");
  private static final String TEXT = "dev.warpstep.internal.base.text";
  private static final String[] PUBLIC_API = {
    "dev.warpstep", "dev.warpstep.model", "dev.warpstep.models", "dev.warpstep.analysis"
  };
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.warpstep");
  private static final JavaClasses DAEMONS =
      new ClassFileImporter().importPath(System.getProperty("warpstep.daemons"));

  @Test
  void eachOfTheEnginesGroupsUsesOnlyThoseBelowIt() {
    for (int group = 0; group < ENGINE_GROUPS.size() - 1; group++) {
      noClasses()
          .that()
          .resideInAPackage(ENGINE + ENGINE_GROUPS.get(group) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(groupsFrom(group + 1))
          .check(PRODUCT);
    }
    classes()
        .that()
        .resideInAPackage(ENGINE + ".")
        .should()
        .resideInAnyPackage(groupsFrom(0))
        .check(PRODUCT);
  }

  @Test
  void theEnginesPublicApiUsesOnlyTheLowestGroup() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.warpstep", "dev.warpstep.model")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(groupsFrom(1))
        .check(PRODUCT);
  }

  @Test
  void noInternalPackagesFormACircle() {
    slices()
        .matching("dev.warpstep.(**)")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT.that(resideInAnyPackage("..internal..")));
  }

  @Test
  void noInternalPackageHasMuchMoreThanTwentyFiles() {
    Map<String, Long> sizes =
        PRODUCT.that(resideInAnyPackage("..internal..")).stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

    assertThat(sizes)
        .isNotEmpty()
        .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(22));
  }

  private static String[] groupsFrom(int first) {
    return ENGINE_GROUPS.stream()
        .skip(first)
        .map(group -> ENGINE + group + "..")
        .toArray(String[]::new);
  }

  @Test
  void theDaemonsModuleAddsOnlyTheNamedClassesToForeignPackages() {
    assertThat(DAEMONS)
        .filteredOn(type -> !type.getPackageName().equals("dev.warpstep.internal.hama.daemon"))
        .filteredOn(JavaClass::isTopLevelClass)
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder(
            "RunJar", "HttpServer", "GuardedMaster", "WatchfulGroom", "WatchfulScheduler");
  }

  @Test
  void theDaemonsModuleIsNotOnTheClientsClassPath() {
    assertThat(PRODUCT).noneMatch(resideInAnyPackage("..hama.daemon.."));
  }

  @Test
  void onlyTheHamaPackageKnowsHama() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.warpstep.internal.bsp.hama..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hama..")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dev.warpstep.internal.kernel..", "dev.warpstep.internal.protocol.."})
  void kernelAndProtocolsKnowNoHadoopFilesOrThreads(String layer) {
    noClasses()
        .that()
        .resideInAPackage(layer)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.apache.hadoop..",
                    "..internal.bsp.hama..",
                    "..internal.files..",
                    "java.nio.file..",
                    "java.nio.channels..",
                    "java.net..",
                    "java.util.concurrent..")
                .or(belongToAnyOf(Thread.class, ThreadLocal.class))
                .or(
                    describe(
                        "are files", type -> type.getName().matches("java\\.io\\.\\w*File\\w*"))))
        .check(PRODUCT);
  }

  @Test
  void theTextPackageKnowsNothingOfTheEngine() {
    noClasses()
        .that()
        .resideInAPackage(TEXT)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.warpstep..")
                .and(resideOutsideOfPackage(TEXT))
                .and(not(belongToAnyOf(InvalidInputException.class))))
        .check(PRODUCT);
  }

  @Test
  void modelsUseOnlyThePublicApiAndTheTextPackage() {
    noClasses()
        .that()
        .resideInAPackage("dev.warpstep.models..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.warpstep.internal..", "org.apache.hadoop..")
                .and(resideOutsideOfPackage(TEXT)))
        .check(PRODUCT);
  }

  @Test
  void allButTheNamedPackagesAreInternal() {
    classes()
        .that()
        .resideOutsideOfPackages(PUBLIC_API)
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAPackage("..internal..")
        .check(PRODUCT);
  }

  @Test
  void thePublicApiExposesOnlyItselfAndTheJdk() {
    List<JavaClass> exposed =
        PRODUCT.stream()
            .filter(resideInAnyPackage(PUBLIC_API))
            .filter(type -> isVisible(type.getModifiers()))
            .flatMap(ArchitectureTest::typesExposedBy)
            .map(JavaClass::getBaseComponentType)
            .filter(type -> !type.isPrimitive())
            .distinct()
            .toList();

    assertThat(exposed)
        .isNotEmpty()
        .allMatch(resideInAnyPackage(PUBLIC_API).or(resideInAnyPackage("java..")));
  }

  private static Stream<JavaClass> typesExposedBy(JavaClass type) {
    Stream<JavaClass> supertypes =
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
            .flatMap(parent -> parent.getAllInvolvedRawTypes().stream());
    Stream<JavaClass> inMembers =
        type.getMembers().stream()
            .filter(member -> isVisible(member.getModifiers()))
            .flatMap(ArchitectureTest::typesIn);
    return Stream.concat(supertypes, inMembers);
  }

  private static Stream<JavaClass> typesIn(JavaMember member) {
    Stream<JavaClass> thrown =
        member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.empty();
    return Stream.concat(member.getAllInvolvedRawTypes().stream(), thrown);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
