package dev.warpstep.models.internal.input;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class XmlLimitsTest {
  @Test
  void readsWhatNewerJdksRefuseByDefault() {
    String attributes =
        IntStream.range(0, 300).mapToObj(index -> " a" + index + "=''").collect(joining());
    String nested = "<b>".repeat(150) + "</b>".repeat(150);

    XmlElement root = parse("<a" + attributes + ">" + "&amp;".repeat(200_000) + nested + "</a>");

    assertThat(root.text()).isEqualTo("&".repeat(200_000));
    assertThat(root.attributes()).hasSize(300);
  }

  @Test
  void countsOnlyTheNamedElementsThatHaveAnId() {
    XmlLimit limit = new XmlLimit(Set.of("n"), "id", 1, "too many");
    String allowed = "<a><n id='1'/><n idref='1'/><m id='2'/>";

    assertThat(XmlElement.parse(new MemoryFile("f", allowed + "</a>"), limit).children())
        .hasSize(3);
    assertThatThrownBy(
            () -> XmlElement.parse(new MemoryFile("f", allowed + "\n<n id='3'/></a>"), limit))
        .hasMessage("f, line 2: too many.");
  }

  @Test
  void aLargeFileMayStillMisstateItsEncoding() {
    String xml = "<?xml version='1.0' encoding='UTF-8'?><a>é" + " ".repeat(9 << 20) + "</a>";

    assertThat(
            XmlElement.parse(new MemoryFile("f", xml.getBytes(StandardCharsets.ISO_8859_1))).text())
        .isEqualTo("é");
  }

  private static XmlElement parse(String xml) {
    return XmlElement.parse(new MemoryFile("f", xml));
  }
}
