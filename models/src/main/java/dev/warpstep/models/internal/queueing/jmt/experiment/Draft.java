package dev.warpstep.models.internal.queueing.jmt.experiment;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** The parts of a network before it is checked, which a what-if analysis can change. */
public record Draft(List<JobClass> classes, List<Station> stations, List<InitialJobs> initialJobs) {
  /** Ends the name of the fork that follows a scaler's join. */
  public static final String FORK_OF_SCALER = " (fork)";

  Station station(String name) {
    return stations.stream()
        .filter(station -> station.name().equals(name))
        .findAny()
        .orElseThrow(() -> new SpecException("there is no node " + Text.quote(name)));
  }

  Station.Queue queue(String name) {
    if (station(name) instanceof Station.Queue queue) {
      return queue;
    }
    throw new SpecException(Text.quote(name) + " is no queue");
  }

  List<String> closedClasses() {
    return classes.stream().filter(JobClass::isClosed).map(JobClass::name).toList();
  }

  int population(String jobClass) {
    if (!closedClasses().contains(jobClass)) {
      throw new SpecException("there is no closed class " + Text.quote(jobClass));
    }
    return initialJobs.stream()
        .filter(jobs -> jobs.jobClass().equals(jobClass))
        .mapToInt(InitialJobs::count)
        .sum();
  }

  Draft with(UnaryOperator<Station> change) {
    return new Draft(classes, stations.stream().map(change).toList(), initialJobs);
  }

  Draft with(Station changed) {
    return with(station -> station.name().equals(changed.name()) ? changed : station);
  }

  /**
   * Takes jobs from the first stations that have any. It adds them at the reference station, or
   * where the class has the most if that cannot keep jobs.
   */
  Draft withPopulation(String jobClass, int population) {
    Checks.notNegative("a population", population);
    int surplus = population(jobClass) - population;
    List<InitialJobs> changed = new ArrayList<>();
    for (InitialJobs jobs : initialJobs) {
      int taken =
          jobs.jobClass().equals(jobClass) ? Math.max(0, Math.min(surplus, jobs.count())) : 0;
      surplus -= taken;
      changed.add(new InitialJobs(jobs.station(), jobs.jobClass(), jobs.count() - taken));
    }
    if (surplus < 0) {
      changed.add(new InitialJobs(homeOf(jobClass), jobClass, -surplus));
    }
    return new Draft(classes, stations, changed);
  }

  private String homeOf(String jobClass) {
    String reference =
        classes.stream()
            .filter(each -> each.name().equals(jobClass))
            .findAny()
            .flatMap(JobClass::reference)
            .orElseThrow();
    return initialJobs.stream()
        .filter(
            jobs -> jobs.jobClass().equals(jobClass) && station(reference) instanceof Transition)
        .max(Comparator.comparingInt(InitialJobs::count))
        .map(InitialJobs::station)
        .orElse(reference);
  }
}
