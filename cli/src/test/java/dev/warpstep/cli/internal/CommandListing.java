package dev.warpstep.cli.internal;

import dev.warpstep.Simulation;
import dev.warpstep.cli.internal.option.BuiltInModels;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The commands, their options and the built-in models' parameters as lines. */
final class CommandListing {
  private CommandListing() {}

  static Stream<String> lines() {
    return Stream.concat(
        linesOf(WarpstepCommand.commandLine().getCommandSpec()),
        BuiltInModels.all().stream().flatMap(CommandListing::linesOf));
  }

  private static Stream<String> linesOf(CommandSpec command) {
    Stream<String> options =
        command.options().stream()
            .flatMap(option -> Stream.of(option.names()).map(name -> name + shapeOf(option)));
    Stream<String> arguments =
        command.positionalParameters().stream()
            .map(argument -> "argument " + argument.index() + shapeOf(argument));
    String name = command.qualifiedName();
    return Stream.of(
            Stream.of(name),
            Stream.concat(options, arguments).map(line -> name + ": " + line),
            command.subcommands().values().stream().flatMap(sub -> linesOf(sub.getCommandSpec())))
        .flatMap(lines -> lines);
  }

  private static String shapeOf(ArgSpec argument) {
    return (argument.arity().max() == 0 ? "" : " VALUE")
        + (argument.isMultiValue() ? "..." : "")
        + (argument.required() ? " (required)" : "");
  }

  private static Stream<String> linesOf(BuiltInModels.Entry model) {
    return Stream.concat(
            model.extensions().stream().map(ending -> "reads " + ending),
            Simulation.of(model.type()).parameters().stream()
                .map(parameter -> "-p " + parameter.name() + "=" + parameter.defaultValue()))
        .map(line -> "model " + model.name() + ": " + line);
  }
}
