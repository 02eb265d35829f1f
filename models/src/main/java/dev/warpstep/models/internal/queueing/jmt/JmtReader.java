package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.input.XmlLimit;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.jmt.experiment.Choices;
import dev.warpstep.models.internal.queueing.jmt.experiment.Draft;
import dev.warpstep.models.internal.queueing.jmt.experiment.FileMeasures;
import dev.warpstep.models.internal.queueing.jmt.experiment.WhatIf;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a .jsimg or .jsimw file into a network. */
public final class JmtReader {
  private static final XmlLimit NODE_LIMIT =
      new XmlLimit(
          Set.of("node"),
          "name",
          Network.MAX_STATIONS,
          "the network is over the limit of " + Network.MAX_STATIONS + " stations");

  private static final Set<String> ARCHIVE_PARTS = Set.of("sim", "jmodel", "results");
  private static final Set<String> MODEL_PARTS =
      Set.of("userClass", "node", "connection", "preload", "measure", "blockingRegion");

  private JmtReader() {}

  /** Returns the file's network, or throws an InvalidInputException with the line and the cause. */
  public static Network read(InputFile file, Choices choices) {
    XmlElement root = XmlElement.parse(file, NODE_LIMIT);
    XmlElement sim = modelIn(root);
    ModelOutline outline = new ModelOutline(file, sim);
    if (outline.classes().isEmpty()) {
      throw MessageSubject.MODEL.fault(
          sim, "has no class of jobs (userClass), so there is nothing to simulate");
    }
    Draft draft = new Draft(outline.classes(), stations(sim, outline), Preload.read(sim, outline));
    for (XmlElement drawing : root.children("jmodel")) {
      Optional<XmlElement> analysis = drawing.child("parametric");
      draft = analysis.isPresent() ? WhatIf.apply(analysis.get(), draft, choices) : draft;
    }
    Network network = checked(draft, sim, outline);
    List<XmlElement> measures = sim.children("measure");
    return !measures.isEmpty() && choices.wantsMeasures()
        ? FileMeasures.addTo(network, measures, choices)
        : network;
  }

  private static List<Station> stations(XmlElement sim, ModelOutline outline) {
    List<Station> stations = new ArrayList<>();
    outline.nodes().forEach(node -> stations.addAll(Stations.read(node)));
    sim.children("blockingRegion")
        .forEach(region -> stations.add(BlockingRegion.read(region, outline)));
    refuseLimitsAcrossScalers(stations, outline);
    return stations;
  }

  /** In JMT a job holds its room in a fork until the last join after any scalers. */
  private static void refuseLimitsAcrossScalers(List<Station> stations, ModelOutline outline) {
    boolean limited =
        stations.stream()
            .anyMatch(station -> station instanceof Station.Fork fork && fork.isLimited());
    for (Node node : outline.nodes()) {
      if (limited
          && outline.hasSection(node.name(), "Join")
          && outline.hasSection(node.name(), "Fork")) {
        throw node.subject()
            .unsupported(
                node.element(), "a scaler in a model with a fork of finite capacity (block)");
      }
    }
  }

  private static Network checked(Draft draft, XmlElement sim, ModelOutline outline) {
    Set<String> loggers =
        outline.nodes().stream()
            .map(Node::name)
            .filter(name -> outline.hasSection(name, "LogTunnel"))
            .collect(Collectors.toSet());
    try {
      return Network.of(
          draft.classes(),
          draft.stations(),
          draft.initialJobs(),
          OptionalDouble.empty(),
          Reporting.logging(loggers));
    } catch (SpecException e) {
      throw outline.placeOf(e).orElse(sim.place()).fault(e.clause());
    }
  }

  private static XmlElement modelIn(XmlElement root) {
    XmlElement sim = root;
    if (root.name().equals("archive")) {
      MessageSubject.MODEL.allowChildren(root, ARCHIVE_PARTS);

      sim = root.requiredChild("sim");
    } else if (!root.name().equals("sim")) {
      throw root.place()
          .fault(
              "a JMT simulation model starts with <archive> or <sim>, not "
                  + Text.quote(root.name()));
    }

    MessageSubject.MODEL.allowChildren(sim, MODEL_PARTS);
    return sim;
  }
}
