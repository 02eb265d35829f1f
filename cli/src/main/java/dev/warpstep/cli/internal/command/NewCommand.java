package dev.warpstep.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.Resources;
import dev.warpstep.InvalidInputException;
import dev.warpstep.cli.internal.option.SiteOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code warpstep new}. */
@Command(name = "new", description = "Write a small project with a model and a test.")
public final class NewCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description = "The new folder, whose name gives the model's: 'call-centre' makes CallCentre.")
  private String name = "";

  @Override
  void execute() throws IOException {
    Path folder = Path.of(name);
    String model = classNameOf(String.valueOf(folder.getFileName()));
    if (Files.exists(folder)
        && !(Files.isDirectory(folder) && MoreFiles.listFiles(folder).isEmpty())) {
      throw new InvalidInputException(
          "'" + folder + "' exists already; name a new or empty folder.");
    }
    Files.createDirectories(folder);
    Path source = folder.resolve(model + ".java");
    Files.writeString(source, template("model", model));
    Files.writeString(folder.resolve(model + "Test.java"), template("test", model));
    Files.writeString(
        folder.resolve("build.sh"),
        template("build", model).replace("@LIBRARIES@", SiteOption.quoted(libraries())));
    print(
        () ->
            "Run the model:  warpstep run %s%nTest and pack:  sh %s"
                .formatted(
                    SiteOption.quoted(source.toString()),
                    SiteOption.quoted(folder.resolve("build.sh").toString())),
        () -> newDocument().put("folder", folder.toString()).put("model", source.toString()));
  }

  private static String classNameOf(String folder) {
    String model =
        Splitter.onPattern("[-_ .]")
            .omitEmptyStrings()
            .splitToStream(folder)
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(Collectors.joining());
    if (!model.matches("[A-Z][A-Za-z0-9]*")) {
      throw new InvalidInputException(
          "'"
              + folder
              + "' gives no name for a Java class; use letters, digits and hyphens, and begin with a letter.");
    }
    // Such a class would hide one that the project itself uses.
    boolean taken =
        Stream.of("java/lang/", "dev/warpstep/", "dev/warpstep/model/")
            .anyMatch(place -> ClassLoader.getSystemResource(place + model + ".class") != null);
    return taken ? "My" + model : model;
  }

  private static String template(String name, String model) throws IOException {
    return Resources.toString(
            Resources.getResource(NewCommand.class, "project/" + name + ".txt"), UTF_8)
        .replace("@NAME@", model);
  }

  /** Returns the class path, with the jars of an installation as one wildcard. */
  private static String libraries() {
    List<Path> entries =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath())
            .toList();
    return entries.stream()
        .map(entry -> entry.resolveSibling("").endsWith("lib") ? entry.resolveSibling("*") : entry)
        .map(Path::toString)
        .distinct()
        .collect(Collectors.joining(File.pathSeparator));
  }
}
