package dev.warpstep.models.internal.circuit.netlist;

import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects statements in any order, and connects them by their names. */
public final class NetlistBuilder {
  /** A signal's name where it is read. */
  public record Use(String name, Place place) {}

  private final List<Statement> statements = new ArrayList<>();
  private final Map<String, Integer> signals = new HashMap<>();
  private final List<Use> outputs = new ArrayList<>();

  public void define(Statement statement) {
    Integer earlier = signals.putIfAbsent(statement.name(), statements.size());
    if (earlier != null) {
      int line = statements.get(earlier).place().line();
      String name = Text.quote(statement.name());
      throw statement.place().fault("the signal " + name + " is already defined on line " + line);
    }
    statements.add(statement);
  }

  public void addOutput(Use output) {
    outputs.add(output);
  }

  public Optional<Statement> definition(String name) {
    return Optional.ofNullable(signals.get(name)).map(statements::get);
  }

  public List<Statement> statements() {
    return Collections.unmodifiableList(statements);
  }

  public List<Use> outputs() {
    return Collections.unmodifiableList(outputs);
  }

  /** Returns the netlist, or refuses an undefined signal or a combinational loop. */
  public Netlist build() {
    int[][] inputsOf = statements.stream().map(this::inputsOf).toArray(int[][]::new);
    int[] observed = outputs.stream().mapToInt(use -> signal(use.name(), use.place())).toArray();
    return new Netlist(statements, inputsOf, observed);
  }

  private int[] inputsOf(Statement gate) {
    return gate.inputs().stream().mapToInt(name -> signal(name, gate.place())).toArray();
  }

  private int signal(String name, Place place) {
    Integer signal = signals.get(name);
    if (signal == null) {
      throw place.fault("the signal " + Text.quote(name) + " is undefined");
    }
    return signal;
  }
}
