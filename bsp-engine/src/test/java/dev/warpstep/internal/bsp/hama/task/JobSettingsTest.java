package dev.warpstep.internal.bsp.hama.task;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class JobSettingsTest {
  @Test
  void aGroomOfAnotherVersionIsRefusedWithBothVersions() {
    Configuration job = new Configuration(false);
    job.set("warpstep.job.version", "0.0.1");

    assertThatThrownBy(() -> new JobSettings(job).checkVersion("node7"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageMatching(
            "The groom on node7 has Warpstep \\d+\\.\\d+.*, but the client has 0\\.0\\.1;.*");
  }
}
