package dev.warpstep.analysis.internal.marin;

import dev.warpstep.analysis.internal.study.Lab;
import dev.warpstep.analysis.internal.study.Reproduction;
import dev.warpstep.analysis.internal.study.Study;

/** Marín, "Asynchronous (time-warp) versus synchronous (event-horizon) simulation time advance". */
public final class MarinStudy implements Study {
  @Override
  public String name() {
    return "marin";
  }

  @Override
  public Reproduction run(Lab lab) {
    return judge(new Experiments(lab.full() ? Scale.FULL : Scale.DEFAULT, lab).run());
  }

  static Reproduction judge(Measurements data) {
    return new Reproduction(
        "Marín: SYNC against ASYNC time advance",
        new Claims(data).all(),
        new Illustrations(data).sections(),
        data.tables());
  }
}
