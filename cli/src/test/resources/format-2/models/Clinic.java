import dev.warpstep.model.*;

/** Patients of three priorities preempt each other, and leave if they wait too long. */
public final class Clinic implements Model {
  public Clinic(Setup setup) {
    LpKind ward = setup.kind("ward", 3);
    Resource doctors = new Resource(ward, "doctors", 2).preemptive();
    Resource scanner = new Resource(ward, "scanner", 1);
    EventType referred = setup.eventType("referred");
    EventType arrives = setup.eventType("arrives");
    LongState patients = ward.longState("patients");
    Counter begun = setup.statistics().counter("begun");
    Counter left = setup.statistics().counter("left");

    ward.onStart(lp -> lp.schedule(lp.random().exponential(0.4), arrives));
    ward.on(arrives, (lp, event) -> {
      long patient = patients.add(lp, 1);
      double work = lp.random().exponential(1);
      doctors.request(lp, patient, work, (int) (patient % 3), lp.random().exponential(3));
      lp.schedule(lp.random().exponential(0.4), arrives);
    });
    doctors.onBegin((lp, patient) -> begun.increment(lp));
    doctors.onGiveUp((lp, patient) -> left.increment(lp));
    doctors.onDone((lp, patient) -> lp.send((lp.id() + 1) % 3, 0.25, referred));
    ward.on(referred, (lp, event) -> scanner.request(lp, 0, 0.45, event.sender()));
  }
}
