package dev.warpstep.models.internal.petri.pnml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.SimulationException;
import dev.warpstep.models.internal.petri.Sketch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PnmlReaderTest {
  private static final String OURS = "<toolspecific tool='warpstep' version='1'>";

  @TempDir Path folder;

  @Test
  void joinsPagesThroughReferencesAndTellsNamesApart() throws IOException {
    Result result =
        run(
            """
            <page id='one'>
              <place id='p'><name><text>café</text></name>
                <initialMarking><text>1_000</text></initialMarking></place>
              <transition id='t'/>
              <page id='two'>
                <place id='q'><name><text>café</text></name></place>
                <referencePlace id='far' ref='near'/><referencePlace id='near' ref='p'/>
                <referenceTransition id='u' ref='t'/>
                <arc source='far' target='u'><inscription><text>1e2</text></inscription></arc>
                <arc source='u' target='q'/>
              </page>
            </page>
            """);

    assertThat(result.metrics().get("café (p).tokens").mean()).isZero();
    assertThat(result.metrics().get("café (q).tokens").mean()).isCloseTo(10, within(1e-9));
    assertThat(result.warnings().get(0)).contains("without timing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <token id='Red'/><token id='Blue'/> | coloured nets
          <declaration/> | coloured nets
          <place id='q'><initialMarking>Red,1,Blue,2</initialMarking></place> | coloured nets
          <place id='q'><initialMarking>1,5</initialMarking></place> | decimal comma
          <place id='q'><initialMarking>2</initialMarking><capacity>1</capacity></place> | capacity
          <place id='p'/> | used twice
          <definition/> | named parameter
          <transition id='u'><rate>2*#(p)</rate></transition> | rate expressions
          <transition id='u'><rate>0</rate></transition> | must be positive
          <transition id='u'><toolspecific tool='Other'/></transition> | Other
          <transition id='u'><toolspecific tool='warpstep' version='2'/></transition> | use a newer Warpstep
          <transition id='u'>[<uniform/>]</transition> | <uniform>
          <transition id='u'>[<exponential mean='1'/>]</transition> | mean
          <transition id='u'>[<exponential rate='1' servers='infinite'/>]</transition> | no input
          <arc source='p' target='t'><type value='reset'/></arc> | reset
          <arc source='t' target='p'>[<inhibitor/>]</arc> | from a place
          <arc source='p' target='p'/> | two places
          <arc source='p' target='nowhere'/> | nowhere
          <referencePlace id='r' ref='r'/> | loop of references
          <referencePlace id='r' ref='t'/> | leads to transition
          """)
  void refusesByNameAndLine(String fault, String cause) {
    String content =
        "<place id='p'/><transition id='t'/>\n"
            + fault.replace("[", OURS).replace("]", "</toolspecific>");

    assertThatThrownBy(() -> run(content))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("net.pnml, line 2", cause);
  }

  @Test
  void aDamagedFileGivesAModelOrAClearError() throws IOException {
    String sound = Files.readString(Sketch.example("workshop.pnml"));
    String[] words = sound.split("(?=[\"<>])|(?<=[\"<>])", -1);
    String[] odd = {"", "-1", "0", "1e999", "NaN", "a,1", "idle", "make", "2147483647"};
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve("damaged.pnml");
    int refused = 0;
    for (int round = 0; round < 500; round++) {
      String[] damaged = words.clone();
      String[] source = random.nextBoolean() ? odd : words;
      damaged[random.nextInt(words.length)] = source[random.nextInt(source.length)];
      Files.writeString(file, String.join("", damaged));
      try {
        Sketch.simulationOf(file).end(1).run();
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("damaged.pnml");
        refused++;
      } catch (SimulationException e) {
        assertThat(e).hasMessageContaining("endless loop");
      }
    }
    assertThat(refused).isBetween(1, 499);
  }

  private Result run(String content) throws IOException {
    Path file = folder.resolve("net.pnml");
    Files.writeString(file, "<pnml><net>" + content + "</net></pnml>", StandardCharsets.UTF_16);
    return Sketch.simulationOf(file).warmup(100).end(200).run();
  }
}
