package dev.warpstep.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the archive that this build made. A warning on stderr fails any command. */
class ArchiveTest {
  private static final String COMPARE = "compare --end 10 --peers 2 --out results";
  private static final String LOGS = "find warpstep-cluster/logs -type f -print -exec cat {} ';'";

  @TempDir Path folder;

  @Test
  void holdsWhatAUserNeedsAndNothingOfTheBuild() throws Exception {
    Installation installation = new Installation(folder, Jdks.CURRENT);

    assertThat(installation.shell("cd \"$INSTALLED\" && find *").lines())
        .contains(
            "LICENSE",
            "README.md",
            "conf/cluster/hama-site.xml",
            "docs/install.md",
            "javadoc/dev/warpstep/model/LpKind.html",
            "src/dev/warpstep/model/LpKind.java",
            "examples/queueing/mm1.yaml")
        .noneMatch(file -> file.matches(".*\\btarget(/.*)?|.*\\.pom"))
        .noneMatch(file -> file.matches("lib/(warpstep-daemons|junit|assertj).*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void comparesFromAReadOnlyFolder(int release) throws Exception {
    Installation installation = new Installation(folder, Jdks.require(release)).readOnly();

    assertThat(installation.warpstep(COMPARE)).contains("report.html");

    assertThat(installation.work().resolve("results/report.html")).isNotEmptyFile();
    assertThat(installation.home().resolve("cache")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void comparesFromAWritableFolderAndThenStartsFromSavedClasses(int release) throws Exception {
    Installation installation = new Installation(folder, Jdks.require(release));

    assertThat(installation.warpstep(COMPARE)).contains("report.html");

    // "top" is the saved layer. From a path with spaces, only the JDK's classes get into it.
    assertThat(installation.shell("WARPSTEP_JAVA_OPTS=-Xlog:class+load ../link --version").lines())
        .anyMatch(line -> line.endsWith("source: shared objects file (top)"));
    assertThat(installation.home().resolve("cache").toFile().list()).hasSize(1);
  }

  @Test
  void isEnoughToBuildAndTestANewProject() throws Exception {
    Installation installation = new Installation(folder, Jdks.CURRENT).readOnly();
    installation.warpstep("new bank");

    assertThat(installation.shell("sh bank/build.sh")).contains("Bank passes its tests.");
    assertThat(installation.warpstep("run Bank --jar bank/Bank.jar --end 1e5"))
        .contains("till.wait");
  }

  @Test
  void runsAnExampleOnAClusterOfItsOwn() throws Exception {
    Installation installation =
        new Installation(folder, Jdks.find(25).orElse(Jdks.CURRENT)).readOnly();
    try {
      installation.warpstep("cluster start --grooms 1 || { " + LOGS + " >&2; false; }");

      assertThat(
              installation.warpstep(
                  "run \"$INSTALLED/examples/queueing/mm1.yaml\" --warmup 0 --end 1e5 --peers 1"
                      + " --conf warpstep-cluster/conf --json"))
          .contains("end-time");
      assertThat(installation.shell(LOGS)).contains("master.log").doesNotContain("WARNING:");
    } finally {
      installation.warpstep("cluster stop");
    }
  }

  @Test
  void bashCompletesCommandsOptionsAndEngines() throws Exception {
    String script =
        """
        source "$INSTALLED/completion.bash"
        compopt() { :; } # The real one works only under a terminal's Tab key.
        for COMP_LINE in 'warpstep comp' 'warpstep run --pee' 'warpstep run --engine as'; do
          COMP_WORDS=($COMP_LINE)
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _complete_warpstep
          echo ${COMPREPLY[@]}
        done
        """;

    assertThat(new Installation(folder, Jdks.CURRENT).shell(script).lines())
        .containsExactly("compare", "--peers", "async");
  }
}
