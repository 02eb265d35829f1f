package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.peer.ModelSource;
import dev.warpstep.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run resumes unless a class that its model reaches has changed. */
class ReachedCodeTest {
  /** Each has the number 1 in its first version, and 2 in its second. */
  private static final Map<String, String> PARTS =
      Map.of(
          "gaps.Called", "public class Called { public static double gap() { return %d; } }",
          "gaps.Base", "public class Base { public double gap() { return %d; } }",
          "gaps.Initial", "public class Initial { public static double gap() { return %d; } }",
          "gaps.Built", "public class Built { public static double gap() { return %d; } }",
          "gaps.Plugin",
              "public class Plugin implements DoubleSupplier { public double getAsDouble() { return %d; } }",
          "mill.Plot", "public class Plot { static int width() { return %d; } }",
          "mill.Unused", "public class Unused { int size() { return %d; } }");

  private static final String MILL =
      """
      public class Mill extends gaps.Base implements Model {
        static final double FIRST = gaps.Initial.gap();
        public Mill(Setup setup) throws Exception {
          double built = gaps.Built.gap();
          var plugin = (DoubleSupplier) Class.forName("gaps.Plugin").getConstructor().newInstance();
          setup.kind("wheel", 1).onStart(lp -> lp.send(0, FIRST))
              .on((lp, e) -> lp.send(0, gaps.Called.gap() + gap() + built + plugin.getAsDouble()));
        }
        public static void main(String[] arguments) { System.out.println(Plot.width()); }
      }""";

  @TempDir static Path versions;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    for (int version : new int[] {1, 2}) {
      Map<String, String> sources = new HashMap<>(Map.of("mill.Mill", MILL));
      PARTS.forEach((name, source) -> sources.put(name, source.formatted(version)));
      UserCode.compile(versions.resolve("v" + version), "-g", sources);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaps.Called", "gaps.Base", "gaps.Initial", "gaps.Built", "gaps.Plugin"})
  void aChangedClassThatTheModelReachesIsRefusedByName(String changed) throws IOException {
    stored(Simulation.of(mill())).end(10).run();

    assertThatThrownBy(stored(Simulation.of(mill(changed))).end(20)::resume)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("has changed since the checkpoint, in " + changed + ".");
  }

  @Test
  void aModelThatAFunctionBuildsGoesByItsClassesToo() throws IOException {
    stored(built(mill())).end(10).run();

    assertThatThrownBy(stored(built(mill("gaps.Called"))).end(20)::resume)
        .hasMessageContaining("in gaps.Called.");
    assertThat(stored(built(mill("mill.Plot"))).end(20).resume().time()).isEqualTo(20);
  }

  @Test
  void otherClassesOfItsPackageMayChange() throws IOException {
    stored(Simulation.of(mill())).end(10).run();

    Simulation changed = stored(Simulation.of(mill("mill.Plot", "mill.Unused")));

    // The events are at 1, 5, 9, 13 and 17.
    assertThat(changed.end(20).resume().events().committed()).isEqualTo(5);
  }

  /**
   * Loads the model with the second version of some classes, which lie in a folder of their own.
   */
  private Class<? extends Model> mill(String... changed) throws IOException {
    Path library = Files.createTempDirectory(folder, "library");
    for (String name : changed) {
      String file = name.replace('.', '/') + ".class";
      Files.createDirectories(library.resolve(file).getParent());
      Files.copy(versions.resolve("v2").resolve(file), library.resolve(file));
    }
    return UserCode.load("mill.Mill", library, versions.resolve("v1"));
  }

  private static Simulation built(Class<? extends Model> type) {
    return Simulation.of("mill", ModelSource.of(type).factory());
  }

  private Simulation stored(Simulation simulation) {
    return simulation
        .engine(Engine.SEQUENTIAL)
        .out(folder.resolve("run").toString())
        .checkpointEvery(99);
  }
}
