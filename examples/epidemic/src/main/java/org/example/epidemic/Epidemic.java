package org.example.epidemic;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Output;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;

/**
 * An SIR epidemic with an incubation period, in a race with a vaccination campaign. Each person is
 * an LP, and times are in days.
 */
public final class Epidemic implements Model {
  /** A row of {@code output/infections.csv}. A first case is its own source, of generation 0. */
  public record Infection(int source, long generation) {}

  private final int firstCases;
  private final double incubation;
  private final double meanIllness;
  private final double transmissionRate;
  private final double coverage;
  private final double campaign;
  private final ContactNetwork network;

  private final EventType exposure;
  private final EventType onset;
  private final EventType recovery;
  private final EventType vaccination;
  private final LongField generation;

  private final LongState immune;
  private final LongState appointment;

  private final Counter infected;
  private final Counter vaccinated;
  private final Level infectious;
  private final Tally infectionDay;
  private final Output<Infection> infections;

  /** Declares the parameters, the network, the events, the state and the results. */
  public Epidemic(Setup setup) {
    int people = setup.parameter("people", "the population").atLeast(2).asInt(10_000);
    int circles = setup.parameter("circles", "pairs of contacts per person").atLeast(1).asInt(3);
    int networkSeed = setup.parameter("network", "the seed of the contact network").asInt(1);
    firstCases = setup.parameter("cases", "people infected on day 0").atLeast(1).asInt(10);
    incubation = setup.parameter("incubation", "days until infectious").atLeast(0).asDouble(2);
    meanIllness = setup.parameter("illness", "mean days infectious").above(0).asDouble(5);
    transmissionRate = setup.parameter("rate", "per contact and day").above(0).asDouble(0.1);
    coverage =
        setup.parameter("coverage", "share with a booking").atLeast(0).atMost(1).asDouble(0.3);
    campaign = setup.parameter("campaign", "days to vaccinate them").atLeast(0).asDouble(100);

    setup.lps(people);
    setup.defaultEnd(365);
    setup.finiteHorizon();
    network = new ContactNetwork(people, circles, networkSeed);
    for (int person = 0; person < people; person++) {
      for (int contact : network.contactsOf(person)) {
        setup.link(person, contact).lookahead(incubation);
      }
    }

    exposure = setup.eventType("exposure");
    onset = setup.eventType("onset");
    recovery = setup.eventType("recovery");
    vaccination = setup.eventType("vaccination");
    generation = setup.longField("generation");

    immune = setup.longState("immune");
    appointment = setup.longState("appointment");

    infected = setup.statistics().counter("infected");
    vaccinated = setup.statistics().counter("vaccinated");
    infectious = setup.statistics().level("infectious");
    infectionDay = setup.statistics().tallyWithQuantiles("infectionDay");
    infections = setup.output("infections", Infection.class);
  }

  @Override
  public void start(Lp lp) {
    if (lp.id() < firstCases) {
      lp.send(lp.id(), 0, exposure);
    } else if (lp.random().chance(coverage)) {
      double day = campaign * lp.random().nextDouble();
      appointment.set(lp, lp.send(lp.id(), day, vaccination).asTimer());
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(exposure) && immune.get(lp) == 0) {
      infect(lp, new Infection(event.sender(), event.get(generation)));
    } else if (event.is(onset)) {
      infectious.add(lp, 1);
    } else if (event.is(recovery)) {
      infectious.add(lp, -1);
    } else if (event.is(vaccination)) {
      immune.set(lp, 1);
      vaccinated.increment(lp);
    }
  }

  /** Draws the whole illness at once, which makes the incubation period lookahead. */
  private void infect(Lp lp, Infection infection) {
    immune.set(lp, 1);
    lp.cancel(appointment.get(lp));
    infected.increment(lp);
    infectionDay.observe(lp, lp.now());
    infections.write(lp, infection);

    double illness = lp.random().exponential(meanIllness);
    lp.send(lp.id(), incubation, onset);
    lp.send(lp.id(), incubation + illness, recovery);
    for (int contact : network.contactsOf(lp.id())) {
      double wait = lp.random().exponential(1 / transmissionRate);
      if (wait < illness) {
        lp.send(contact, incubation + wait, exposure).with(generation, infection.generation() + 1);
      }
    }
  }
}
