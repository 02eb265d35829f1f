package dev.warpstep.analysis.internal.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The style and scripts that every page carries, read from the class path. */
final class Assets {
  private Assets() {}

  static String style() {
    return read("page.css");
  }

  static List<String> scripts() {
    return List.of(
        read("/META-INF/resources/webjars/echarts/" + echartsVersion() + "/dist/echarts.min.js"),
        Stream.of("drawing.js", "charts.js", "bars.js", "heat-map.js", "save.js")
            .map(Assets::read)
            .collect(Collectors.joining("\n")));
  }

  private static String echartsVersion() {
    Properties webjar = new Properties();
    try {
      webjar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return webjar.getProperty("version");
  }

  /** Line ends are as a browser sees them, so that a script's hash is the one it computes. */
  private static String read(String resource) {
    try {
      return Resources.toString(Resources.getResource(Assets.class, resource), UTF_8)
          .replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
