package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads where the jobs are at time 0. */
final class Preload {
  private Preload() {}

  static List<InitialJobs> read(XmlElement sim, ModelOutline outline) {
    List<InitialJobs> jobs = new ArrayList<>();
    for (XmlElement preload : sim.children("preload")) {
      MessageSubject.MODEL.allowChildren(preload, Set.of("stationPopulations"));
      preload.children().forEach(station -> jobs.addAll(atStation(station, outline)));
    }
    Map<String, Long> placed =
        jobs.stream()
            .collect(
                Collectors.groupingBy(
                    InitialJobs::jobClass, Collectors.summingLong(InitialJobs::count)));
    for (JobClass jobClass : outline.classes()) {
      if (jobClass.isClosed()) {
        long preloaded = placed.getOrDefault(jobClass.name(), 0L);
        jobs.add(atReference(jobClass, outline.definitionOf(jobClass), preloaded));
      }
    }
    return jobs.stream().filter(group -> group.count() > 0).toList();
  }

  private static List<InitialJobs> atStation(XmlElement populations, ModelOutline outline) {
    String station = outline.nodeIn(populations, "stationName");
    MessageSubject subject = MessageSubject.node(station);
    subject.allowChildren(populations, Set.of("classPopulation"));
    List<InitialJobs> jobs = new ArrayList<>();
    for (XmlElement entry : populations.children()) {
      String jobClass = outline.classNamed(entry.requiredAttribute("refClass"), entry).name();
      int count = Decimals.whole(entry.requiredAttribute("population"), entry.place());
      jobs.add(subject.checked(entry, () -> new InitialJobs(station, jobClass, count)));
    }
    return jobs;
  }

  /** A closed class that is preloaded nowhere starts at its reference station. */
  private static InitialJobs atReference(JobClass jobClass, XmlElement definition, long preloaded) {
    MessageSubject subject = MessageSubject.jobClass(jobClass.name());
    int customers = Decimals.whole(definition.requiredAttribute("customers"), definition.place());
    if (preloaded != 0 && preloaded != customers) {
      throw subject.fault(
          definition, "has " + customers + " customers, but the preload places " + preloaded);
    }
    String reference = jobClass.reference().orElseThrow();
    int count = preloaded == 0 ? customers : 0;
    return subject.checked(definition, () -> new InitialJobs(reference, jobClass.name(), count));
  }
}
