package dev.warpstep.analysis.internal.papers;

import dev.warpstep.analysis.internal.report.page.Section;
import java.util.List;

/** A part of a study, with its own claims, section of the report and table of data. */
public interface Topic {
  /** Returns what a study made of topics has found. */
  static Reproduction gather(String title, Conclusion conclusion, List<Topic> topics) {
    return new Reproduction(
        title,
        conclusion,
        topics.stream().flatMap(topic -> topic.claims().stream()).toList(),
        topics.stream().map(Topic::section).toList(),
        topics.stream().map(Topic::data).toList());
  }

  List<Claim> claims();

  Section section();

  DataTable data();
}
