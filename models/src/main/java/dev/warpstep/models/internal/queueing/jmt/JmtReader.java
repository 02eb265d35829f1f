package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.SpecException;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Set;

/** Turns a .jsimg or .jsimw file into a network. */
public final class JmtReader {
  private static final Set<String> ARCHIVE_PARTS = Set.of("sim", "jmodel", "results");
  private static final Set<String> MODEL_PARTS =
      Set.of("userClass", "node", "connection", "preload", "measure");

  private JmtReader() {}

  /** Returns the file's network, or throws an InvalidInputException with the line and the cause. */
  public static Network read(InputFile file) {
    XmlElement sim = modelIn(XmlElement.parse(file));
    ModelOutline outline = new ModelOutline(sim);
    List<Station> stations = outline.nodes().stream().map(Stations::read).toList();
    List<InitialJobs> initialJobs = Preload.read(sim, outline);
    try {
      return new Network(outline.classes(), stations, initialJobs);
    } catch (SpecException e) {
      throw outline.placeOf(e).orElse(sim.place()).fault(e.clause());
    }
  }

  private static XmlElement modelIn(XmlElement root) {
    XmlElement sim = root;
    if (root.name().equals("archive")) {
      MessageSubject.MODEL.allowChildren(root, ARCHIVE_PARTS);
      root.children("jmodel").forEach(JmtReader::refuseWhatIf);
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

  private static void refuseWhatIf(XmlElement drawing) {
    for (XmlElement sweep : drawing.children("parametric")) {
      if (!sweep.attribute("enabled").orElse("true").equalsIgnoreCase("false")) {
        throw MessageSubject.MODEL.unsupported(sweep, "a what-if analysis (parametric)");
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
