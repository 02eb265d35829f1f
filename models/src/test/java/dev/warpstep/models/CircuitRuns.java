package dev.warpstep.models;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs circuits from text in a folder, and reads their responses. */
record CircuitRuns(Path folder) {
  record Row(String inputs, String outputs) {}

  static Simulation circuit(Path netlist) {
    return Simulation.of(Circuit.class).engine(Engine.SEQUENTIAL).parameter("file", netlist);
  }

  /** Returns the responses to vectors, both parted by spaces. */
  String respond(Simulation simulation, String vectors) throws IOException {
    Path file = write("vectors", vectors.replace(' ', '\n'));
    return String.join(
        " ", responses(simulation.parameter("vectors", file)).stream().map(Row::outputs).toList());
  }

  List<Row> responses(Simulation simulation) throws IOException {
    stored(simulation).run();
    return output("responses.csv")
        .lines()
        .skip(1)
        .map(line -> line.replace("\"", "").split(",", -1))
        .map(cells -> new Row(cells[3], cells[4]))
        .toList();
  }

  Simulation stored(Simulation simulation) {
    return simulation.out(folder.resolve("run").toString()).overwrite(true);
  }

  String output(String name) throws IOException {
    return Files.readString(folder.resolve("run/output").resolve(name));
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
