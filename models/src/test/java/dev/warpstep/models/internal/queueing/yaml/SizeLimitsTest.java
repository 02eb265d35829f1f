package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.models.internal.input.MemoryFile;
import dev.warpstep.models.internal.queueing.jmt.JmtReader;
import dev.warpstep.models.internal.queueing.jmt.experiment.Choices;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Each file has other faults from its first lines on, so only a count beforehand finds its size.
 */
@Tag("slow")
class SizeLimitsTest {
  private static final int TOO_MANY = 1_000_001;

  @Test
  void aYamlFileOfTooManyStationsIsRefusedBeforeItIsLoaded() {
    assertThatThrownBy(() -> Samples.read("stations:\n" + "  end: sink\n".repeat(TOO_MANY)))
        .hasMessageContainingAll("line 1000002", "over the limit of 1000000 stations");
  }

  @Test
  void aJmtFileOfTooManyStationsIsRefusedBeforeItIsLoaded() {
    MemoryFile file = new MemoryFile("net.jsimg", "<sim>" + "<node name='a'/>".repeat(TOO_MANY));

    assertThatThrownBy(() -> JmtReader.read(file, Choices.of(Map.of())))
        .hasMessageContaining("over the limit of 1000000 stations");
  }
}
