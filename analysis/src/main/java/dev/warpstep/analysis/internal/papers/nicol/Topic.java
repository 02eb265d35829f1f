package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.report.page.Section;
import java.util.List;

/** A part of the study, with its own claims, section of the report and table of data. */
interface Topic {
  List<Claim> claims();

  Section section();

  DataTable data();
}
