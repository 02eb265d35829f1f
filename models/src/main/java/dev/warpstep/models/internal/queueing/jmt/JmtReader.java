package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.SpecException;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns a .jsimg or .jsimw file into a network. */
public final class JmtReader {
  private static final Set<String> ARCHIVE_PARTS = Set.of("sim", "jmodel", "results");
  private static final Set<String> MODEL_PARTS =
      Set.of("userClass", "node", "connection", "preload", "measure");

  private JmtReader() {}

  /** Returns the file's network, or throws an InvalidInputException with the line and the cause. */
  public static Network read(InputFile file, Consumer<String> warnings) {
    XmlElement sim = modelIn(XmlElement.parse(file), warnings);
    ModelOutline outline = new ModelOutline(sim);
    List<Station> stations =
        withStallingRouters(
            outline.nodes().stream().map(node -> Stations.read(node, warnings)).toList());
    List<InitialJobs> initialJobs = Preload.read(sim, outline);
    try {
      return new Network(outline.classes(), stations, initialJobs);
    } catch (SpecException e) {
      throw outline.placeOf(e).orElse(sim.place()).fault(e.clause());
    }
  }

  /**
   * A router, unlike a class switch, sends no job on while its last waits at a door. So does a
   * delay of no time.
   */
  private static List<Station> withStallingRouters(List<Station> stations) {
    Set<String> stalling =
        stations.stream()
            .filter(station -> station.capacity().stalls())
            .map(Station::name)
            .collect(Collectors.toSet());
    PerClass<Distribution> noTime =
        new PerClass<>(Map.of(), Optional.of(Distribution.Deterministic.ZERO));
    return stations.stream()
        .map(
            station ->
                station instanceof Station.ClassSwitch router
                        && router.matrix().isEmpty()
                        && router.routing().byClass().values().stream()
                            .flatMap(routing -> routing.routes().stream())
                            .anyMatch(route -> stalling.contains(route.to()))
                    ? new Station.Delay(router.name(), noTime, router.routing())
                    : station)
        .toList();
  }

  private static XmlElement modelIn(XmlElement root, Consumer<String> warnings) {
    XmlElement sim = root;
    if (root.name().equals("archive")) {
      MessageSubject.MODEL.allowChildren(root, ARCHIVE_PARTS);
      root.children("jmodel").forEach(drawing -> warnOfWhatIf(drawing, warnings));
      sim = root.requiredChild("sim");
    } else if (!root.name().equals("sim")) {
      throw root.place()
          .fault(
              "a JMT simulation model starts with <archive> or <sim>, not "
                  + Text.quote(root.name()));
    }
    sim.children("blockingRegion").forEach(JmtReader::refuseRegion);
    MessageSubject.MODEL.allowChildren(sim, MODEL_PARTS);
    return sim;
  }

  private static void warnOfWhatIf(XmlElement drawing, Consumer<String> warnings) {
    for (XmlElement sweep : drawing.children("parametric")) {
      if (!sweep.attribute("enabled").orElse("true").equalsIgnoreCase("false")) {
        warnings.accept(
            "The file's what-if analysis is not run; these results are for the model as it stands.");
      }
    }
  }

  private static void refuseRegion(XmlElement region) {
    MessageSubject first =
        region.children("regionNode").stream()
            .findFirst()
            .map(member -> MessageSubject.node(member.requiredAttribute("nodeName")))
            .orElse(MessageSubject.MODEL);
    throw first.unsupported(region, "a finite-capacity region (blockingRegion)");
  }
}
