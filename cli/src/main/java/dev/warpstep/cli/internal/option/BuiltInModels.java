package dev.warpstep.cli.internal.option;

import dev.warpstep.model.Model;
import dev.warpstep.models.Circuit;
import dev.warpstep.models.ClosedNetwork;
import dev.warpstep.models.Dragonfly;
import dev.warpstep.models.Ising;
import dev.warpstep.models.Pcs;
import dev.warpstep.models.PetriNet;
import dev.warpstep.models.Phold;
import dev.warpstep.models.QueueingNetwork;
import dev.warpstep.models.SelfInitiating;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The models that can be run by name. */
public final class BuiltInModels {
  private static final List<Entry> ALL =
      List.of(
          new Entry(
              "phold",
              Phold.class,
              "The PHOLD benchmark: events hop between LPs at random.",
              List.of()),
          new Entry(
              "closed-network",
              ClosedNetwork.class,
              "A closed network of FCFS servers with uniform routing.",
              List.of()),
          new Entry("ising", Ising.class, "An Ising spin lattice in continuous time.", List.of()),
          new Entry(
              "self-initiating",
              SelfInitiating.class,
              "Nicol's model: LPs advance in cycles and tell others of each.",
              List.of()),
          new Entry(
              "pcs", Pcs.class, "A cellular network with guard channels and hand-offs.", List.of()),
          new Entry(
              "dragonfly",
              Dragonfly.class,
              "A dragonfly interconnect with virtual channels and credits.",
              List.of()),
          new Entry(
              "queueing-network",
              QueueingNetwork.class,
              "A queueing network from a YAML, JSON or JMT file.",
              List.of(".yaml", ".yml", ".json", ".jsimg", ".jsimw")),
          new Entry(
              "circuit",
              Circuit.class,
              "A gate-level circuit from an ISCAS .bench or a BLIF file.",
              List.of(".bench", ".blif")),
          new Entry(
              "petri-net",
              PetriNet.class,
              "A timed or stochastic Petri net from a PNML file.",
              List.of(".pnml", ".xml")));

  private BuiltInModels() {}

  /** Returns every built-in model. */
  public static List<Entry> all() {
    return ALL;
  }

  /** Returns the built-in model of that name, if there is one. */
  static Optional<Entry> named(String name) {
    return ALL.stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  /** Returns the built-in model whose class has that full name, if there is one. */
  public static Optional<Entry> withClassName(String name) {
    return ALL.stream().filter(entry -> entry.type().getName().equals(name)).findFirst();
  }

  /** Returns the built-in model that reads a file, by the ending of its name. */
  static Optional<Entry> forFile(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return ALL.stream()
        .filter(entry -> entry.extensions().stream().anyMatch(name::endsWith))
        .findFirst();
  }

  /**
   * One built-in model.
   *
   * @param name its name in commands and results: its class name in kebab case
   * @param type its class
   * @param description what it simulates, in one line
   * @param extensions the endings of the files that it reads through its parameter {@code file}
   */
  public record Entry(
      String name, Class<? extends Model> type, String description, List<String> extensions) {}
}
