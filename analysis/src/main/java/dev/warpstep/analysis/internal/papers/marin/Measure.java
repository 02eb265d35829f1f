package dev.warpstep.analysis.internal.papers.marin;

import com.google.common.base.CaseFormat;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;

/** The figures that are taken from each replication's counts. */
enum Measure {
  /** SYNC's S_p. */
  SYNC_SUPERSTEPS_PER_TIME,
  /** ASYNC's S_p. */
  ASYNC_SUPERSTEPS_PER_TIME,
  /** R_S. */
  SUPERSTEP_RATIO,

  /** SYNC's E_f. */
  SYNC_EVENT_EFFICIENCY,
  /** ASYNC's E_f. */
  ASYNC_EVENT_EFFICIENCY,
  /** R_E as the paper's text defines it. */
  EFFICIENCY_RATIO,
  /** R_E as the caption of Figure 2 defines it: of the busiest peer's events per superstep. */
  BUSIEST_PEER_RATIO,
  /** The paper's m: the events in one of SYNC's supersteps. */
  SYNC_EVENTS_PER_SUPERSTEP;

  double of(Counts counts) {
    Counts.Approach sync = counts.sync();
    Counts.Approach async = counts.async();
    return switch (this) {
      case SYNC_SUPERSTEPS_PER_TIME -> sync.supersteps() / counts.time();
      case ASYNC_SUPERSTEPS_PER_TIME -> async.supersteps() / counts.time();
      case SUPERSTEP_RATIO -> (double) sync.supersteps() / async.supersteps();
      case SYNC_EVENTS_PER_SUPERSTEP -> (double) counts.events() / sync.supersteps();
      case SYNC_EVENT_EFFICIENCY -> sync.eventEfficiency();
      case ASYNC_EVENT_EFFICIENCY -> async.eventEfficiency();
      case EFFICIENCY_RATIO -> sync.eventEfficiency() / async.eventEfficiency();
      case BUSIEST_PEER_RATIO -> busiestPerSuperstep(sync) / busiestPerSuperstep(async);
    };
  }

  String column() {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
  }

  private static double busiestPerSuperstep(Counts.Approach approach) {
    return (double) approach.busiestEvents() / approach.supersteps();
  }
}
