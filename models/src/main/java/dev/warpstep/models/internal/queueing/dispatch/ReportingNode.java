package dev.warpstep.models.internal.queueing.dispatch;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Tally;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.NodeWrapper;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Tells dispatchers what an event has changed at a station that they follow. */
final class ReportingNode extends NodeWrapper {
  /**
   * A dispatcher's interest in a gauge.
   *
   * @param element where the dispatcher keeps it
   * @param isGuessed whether it counts a job in advance, so that an arrival must be answered even
   *     if it is lost
   */
  record Subscription(
      ToDoubleFunction<Lp> gauge, ServicePoint dispatcher, int element, boolean isGuessed) {}

  private final Jobs jobs;
  private final Reports reports;
  private final List<Subscription> subscriptions;
  private final List<Tally> serviceGauges;

  ReportingNode(
      Node inner,
      Jobs jobs,
      Reports reports,
      List<Subscription> subscriptions,
      List<Tally> serviceGauges) {
    super(inner);
    this.jobs = jobs;
    this.reports = reports;
    this.subscriptions = subscriptions;
    this.serviceGauges = serviceGauges;
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    super.arrive(lp, at, job);
    report(lp, job.sender());
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    double service = serviceEndedBy(lp, event);
    if (!Double.isNaN(service)) {
      serviceGauges.get(at.index).observe(lp, service);
    }
    super.resume(lp, at, event);
    report(lp, Slots.NOBODY);
  }

  private void report(Lp lp, int senderOfJob) {
    for (int index = 0; index < subscriptions.size(); index++) {
      Subscription subscription = subscriptions.get(index);
      double value = subscription.gauge().applyAsDouble(lp);
      if (value != reports.reported().get(lp, index)
          || (subscription.isGuessed() && subscription.dispatcher().lp == senderOfJob)) {
        reports.reported().set(lp, index, value);
        jobs.send(lp, subscription.dispatcher(), lp.now(), reports.type())
            .with(jobs.slot, subscription.element())
            .with(reports.value(), value)
            .priority(-2);
      }
    }
  }
}
