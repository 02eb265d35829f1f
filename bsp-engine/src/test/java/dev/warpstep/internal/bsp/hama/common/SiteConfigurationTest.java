package dev.warpstep.internal.bsp.hama.common;

import static org.apache.hadoop.hdfs.client.HdfsClientConfigKeys.BlockWrite.LOCATEFOLLOWINGBLOCK_INITIAL_DELAY_MS_KEY;
import static org.apache.hadoop.hdfs.client.HdfsClientConfigKeys.BlockWrite.LOCATEFOLLOWINGBLOCK_RETRIES_KEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteConfigurationTest {
  @TempDir Path conf;

  @Test
  void theShippedFileIsReadFromTheFolderInTheSystemProperty() throws IOException {
    Path shipped = Path.of(System.getProperty("warpstep.root"), "conf/local/hama-site.xml");
    Files.writeString(
        conf.resolve("hama-site.xml"), Files.readString(shipped).replace("1024", "3"));
    System.setProperty("warpstep.conf", conf.toString());
    try {
      HamaRuntime runtime = HamaRuntime.local();

      assertThat(runtime.run("test", 3, Exchange.HAMA, Transport::peer)).containsExactly(0, 1, 2);
      for (int peers : new int[] {0, 4}) {
        assertThatThrownBy(() -> runtime.run("test", peers, Exchange.HAMA, Transport::peer))
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContainingAll("from 1 to 3", "bsp.local.tasks.maximum", "not " + peers);
      }
    } finally {
      System.clearProperty("warpstep.conf");
    }
  }

  @Test
  void coreSiteConfiguresTheFileSystems() throws IOException {
    Files.writeString(conf.resolve("hama-site.xml"), "<configuration/>");
    write("core-site.xml", "fs.viewfs.mounttable.site.link./runs", conf.toUri().toString());

    assertThat(
            HamaRuntime.configuredBy(conf).folder("viewfs://site/runs").contains("core-site.xml"))
        .isTrue();
  }

  @Test
  void hdfsWaitsBeginShorterUnlessTheSiteSetsAny() throws IOException {
    Files.writeString(conf.resolve("hama-site.xml"), "<configuration/>");
    String firstWait = LOCATEFOLLOWINGBLOCK_INITIAL_DELAY_MS_KEY;
    assertThat(SiteConfiguration.read(conf).overHadoopDefaults().get(firstWait)).isEqualTo("25");

    write("hdfs-site.xml", LOCATEFOLLOWINGBLOCK_RETRIES_KEY, "6");

    assertThat(SiteConfiguration.read(conf).overHadoopDefaults().get(firstWait)).isNull();
  }

  @Test
  void aSettingThatBreaksHamasTasksFailsTheJob() throws IOException {
    write("hama-site.xml", "hama.messenger.receive.queue.class", "no.such.Queue");

    assertThatThrownBy(
            () -> HamaRuntime.configuredBy(conf).run("test", 3, Exchange.HAMA, Transport::peer))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("Hama could not run");
  }

  @ParameterizedTest
  @CsvSource({
    "bsp.master.address,127.0.0.1:port",
    "bsp.local.tasks.maximum,many",
    "bsp.local.tasks.maximum,0"
  })
  void anUnusableSettingIsNamed(String key, String value) throws IOException {
    write("hama-site.xml", key, value);

    assertRefused(key + " in hama-site.xml is '" + value + "'");
  }

  @Test
  void aMissingOrMalformedFileIsNamed() throws IOException {
    assertRefused("There is no hama-site.xml in " + conf);

    Files.writeString(conf.resolve("hama-site.xml"), "<configuration><property>");
    assertRefused("Cannot read " + conf.resolve("hama-site.xml"));
  }

  private void assertRefused(String start) {
    assertThatThrownBy(() -> HamaRuntime.configuredBy(conf))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(start)
        .hasMessageNotContaining("\n");
  }

  private void write(String file, String key, String value) throws IOException {
    Files.writeString(
        conf.resolve(file),
        "<configuration><property><name>%s</name><value>%s</value></property></configuration>"
            .formatted(key, value));
  }
}
