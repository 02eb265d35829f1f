package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.ParameterDescription;
import dev.warpstep.Simulation;
import dev.warpstep.cli.internal.display.Table;
import dev.warpstep.cli.internal.option.BuiltInModels;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.model.Model;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code warpstep models}. */
@Command(
    name = "models",
    description = "List the built-in models, or those of a jar, and their parameters.")
public final class ModelsCommand extends Subcommand {
  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description = "List only this one: a built-in model, or a class name with --jar.")
  private @Nullable String model;

  @Mixin private ModelFinder finder = new ModelFinder();

  @Override
  void execute() {
    List<BuiltInModels.Entry> models = selection();
    print(
        () -> models.stream().map(ModelsCommand::toText).collect(Collectors.joining("\n\n")),
        () -> toJson(models));
  }

  private List<BuiltInModels.Entry> selection() {
    List<Class<? extends Model>> types =
        model == null ? finder.all() : List.of(finder.findClass(model));
    return types.stream().map(ModelsCommand::entryOf).toList();
  }

  private static BuiltInModels.Entry entryOf(Class<? extends Model> type) {
    return BuiltInModels.withClassName(type.getName())
        .orElse(new BuiltInModels.Entry(type.getName(), type, "Your own model.", List.of()));
  }

  private static String toText(BuiltInModels.Entry model) {
    Table table = new Table();
    for (ParameterDescription parameter : Simulation.of(model.type()).parameters()) {
      table.add(
          List.of(parameter.name() + "=" + parameter.defaultValue(), parameter.description()));
    }
    return model.name() + ": " + model.description() + "\n" + table.asText();
  }

  private static JsonNode toJson(List<BuiltInModels.Entry> models) {
    ObjectNode document = newDocument();
    ArrayNode entries = document.putArray("models");
    for (BuiltInModels.Entry model : models) {
      ArrayNode parameters =
          entries
              .addObject()
              .put("name", model.name())
              .put("description", model.description())
              .putArray("parameters");
      for (ParameterDescription parameter : Simulation.of(model.type()).parameters()) {
        parameters
            .addObject()
            .put("name", parameter.name())
            .put("default", parameter.defaultValue())
            .put("description", parameter.description());
      }
    }
    return document;
  }
}
