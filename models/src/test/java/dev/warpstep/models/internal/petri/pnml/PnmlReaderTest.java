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
          <arc source='p' target='t' type='transport'/> | transport
          <arc source='p' target='t'><arctype><text>reset</text></arctype></arc> | reset
          <arc source='p' target='t' type='test'>[<inhibitor/>]</arc> | two types
          <arc source='p' target='t' weight='2'>[<inhibitor weight='3'/>]</arc> | two weights
          <arc source='p' target='t'>[<inhibitor below='3'/>]</arc> | 'below' of <inhibitor> in <arc>
          <arc source='p' target='t'><inscription times='2'/></arc> | 'times' of <inscription>
          <arc source='p' target='t'><inscription><text>1<x/></text></inscription></arc> | <x>
          <place id='q'><capacity value='2'><text>3</text></capacity></place> | two values
          <place id='q'><name><toolspecific tool='Other'/></name></place> | Other
          <place id='q'><tagged>true</tagged></place> | tagged token in place 'q'
          <page id='g' copies='2'/> | 'copies' in page 'g'
          <page id='g'><net/></page> | subprocess
          <transition id='u' guard='x>1'/> | guard in transition 'u'
          <transition id='u'><toolspecific tool='Tina'><prio/></toolspecific></transition> | <prio>
          <transition id='u'><toolspecific tool='ProM' delay='2'/></transition> | 'delay'
          <transition id='u'><toolspecific tool='PIPE' rateDefinition='x'/></transition> | undefined parameter 'x'
          <transition id='u'><rate>1</rate><timed>true</timed>[<immediate/>]</transition> | two tools
          <transition id='u'><delay><interval><cn>1</cn><ci>infty</ci></interval></delay></transition> | upper bound
          <transition id='u'><delay><interval><cn>2</cn><cn>1</cn></interval></delay></transition> | is empty
          <transition id='u'><toolspecific tool='WoPeD'><time>1</time></toolspecific></transition><page id='u'><net/></page> | <time> at a subprocess
          <transition id='u'><toolspecific tool='WoPeD'><time>2</time><transitionResource/></toolspecific></transition> | transitionResource
          <arc source='t' target='p'><toolspecific tool='WoPeD'><probability>0.5</probability></toolspecific></arc> | without a rival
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
  void namesTheLimitOfNodesBeforeItReadsTheRest() throws IOException {
    StringBuilder xml = new StringBuilder("<pnml><net>");
    for (int node = 0; node <= 1_000_000; node++) {
      xml.append("<place id='p").append(node).append("'/>\n");
    }
    Path file = Files.writeString(folder.resolve("large.pnml"), xml.append("<unfinished"));

    assertThatThrownBy(Sketch.simulationOf(file)::run)
        .hasMessageContainingAll("line 1000001", "at most 1,000,000 nodes");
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
