package dev.warpstep.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.WarpstepCommand;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

class CommandLineDocsTest {
  private final CommandSpec warpstep = WarpstepCommand.commandLine().getCommandSpec();
  private final List<String> spans;

  CommandLineDocsTest() throws IOException {
    spans = Page.read(Page.ROOT.resolve("docs/command-line.md")).codeSpans();
  }

  @Test
  void theReferenceNamesEveryCommand() {
    assertThat(withSubcommands(warpstep).skip(1))
        .map(command -> command.qualifiedName().replaceFirst("warpstep ", ""))
        .contains("run", "cluster start")
        .allMatch(name -> spans.stream().anyMatch(span -> (span + " ").startsWith(name + " ")));
  }

  @Test
  void theReferenceNamesEveryOptionAndNoOther() {
    List<String> known =
        withSubcommands(warpstep)
            .flatMap(command -> command.optionsMap().keySet().stream())
            .toList();

    assertThat(spans.stream().flatMap(span -> Stream.of(span.split(" "))))
        .filteredOn(word -> word.matches("--?[a-zA-Z][a-z-]*"))
        .hasSameElementsAs(known);
  }

  private static Stream<CommandSpec> withSubcommands(CommandSpec command) {
    return Stream.concat(
        Stream.of(command),
        command.subcommands().values().stream()
            .flatMap(subcommand -> withSubcommands(subcommand.getCommandSpec())));
  }
}
