package dev.warpstep.analysis.internal.nicol;

import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.study.Claim;
import dev.warpstep.analysis.internal.study.DataTable;
import java.util.List;

/** A part of the study, with its own claims, section of the report and table of data. */
interface Topic {
  List<Claim> claims();

  Section section();

  DataTable data();
}
