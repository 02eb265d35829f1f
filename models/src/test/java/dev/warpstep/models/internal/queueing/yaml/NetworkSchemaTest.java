package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Keeps the schema, the reader, the examples and the manual in step. */
class NetworkSchemaTest {
  private final String text = Files.readString(Samples.ROOT.resolve("docs/network.schema.json"));
  private final JsonNode tree = new ObjectMapper().readTree(text);
  private final Schema schema =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(text);

  NetworkSchemaTest() throws IOException {}

  @Test
  void theSchemaHasTheReadersKeys() {
    assertThat(tree.at("/properties/version/const").intValue()).isEqualTo(YamlReader.VERSION);
    assertKeys(tree, YamlReader.KEYS.words());
    Map.of(
            "class",
            YamlReader.CLASS_KEYS,
            "station",
            StationEntry.KEYS,
            "classSettings",
            StationEntry.CLASS_KEYS,
            "link",
            Links.LINK,
            "rectangle",
            EntryTopology.RECTANGLE,
            "tree",
            EntryTopology.TREE,
            "mode",
            Nets.MODE,
            "limit",
            Regions.LIMIT,
            "batch",
            Queues.BATCH,
            "serverType",
            Queues.SERVER_TYPE)
        .forEach((name, keys) -> assertKeys(tree.at("/$defs/" + name), keys.words()));
  }

  @Test
  void theSchemaHasTheReadersDistributions() {
    JsonNode named = tree.at("/$defs/namedDistribution");

    assertKeys(named, Times.PARAMETERS.keySet());
    Times.PARAMETERS.forEach(
        (name, keys) ->
            assertKeys(named.get("properties").get(name).findParent("properties"), keys.words()));
  }

  @Test
  void theSchemaHasTheReadersKeywords() {
    Map.of(
            "type",
            StationType.class,
            "classSettings/properties/discipline",
            Discipline.class,
            "station/properties/assignment",
            ServerPool.Assignment.class,
            "station/properties/replacement",
            Cache.Replacement.class,
            "classSettings/properties/whenFull",
            Capacity.WhenFull.class,
            "classSettings/properties/routing",
            Links.Choice.class)
        .forEach(
            (path, type) ->
                assertThat(tree.at("/$defs/" + path + "/enum"))
                    .map(JsonNode::asText)
                    .containsExactlyElementsOf(Keywords.of(type).words()));
  }

  @ParameterizedTest
  @MethodSource("dev.warpstep.models.internal.queueing.yaml.Samples#examples")
  void bothAcceptEveryExample(String name) throws IOException {
    assertAccepted(Samples.example(name));
  }

  @ParameterizedTest
  @MethodSource("dev.warpstep.models.internal.queueing.yaml.YamlReaderTest#times")
  void bothAcceptEveryDistribution(String time) {
    assertAccepted(Samples.stations("q: {jobs: 1, to: q, service: " + time + "}"));
  }

  @ParameterizedTest
  @MethodSource("dev.warpstep.models.internal.queueing.yaml.Solved#all")
  void bothAcceptEveryPolicy(Solved solved) {
    // The validator's parser knows no merge keys.
    assertAccepted(new ObjectMapper().valueToTree(new Yaml().load(solved.yaml())).toString());
  }

  @Test
  void bothAcceptTheManualsNetworks() throws IOException {
    String manual =
        Files.readString(Samples.ROOT.resolve("docs/network-format.md"))
            + Files.readString(Samples.ROOT.resolve("docs/network-policies.md"));

    assertThat(Pattern.compile("(?s)```yaml\n(.*?)```").matcher(manual).results())
        .isNotEmpty()
        .allSatisfy(block -> assertAccepted(block.group(1)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "service: 1, colour: red",
        "service: -1",
        "service: {normal: 1}",
        "service: 1, servers: 0",
        "service: {exponential: {mean: 1, rate: 1}}"
      })
  void bothRefuseBadSettings(String settings) {
    String network = Samples.stations("q: {jobs: 1, to: q, " + settings + "}");

    assertThat(schema.validate(network, InputFormat.YAML)).isNotEmpty();
    assertThatThrownBy(() -> Samples.read(network)).isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "0/0", "1/0", "soon", "[1]", ""})
  void bothRefuseABadEnd(String end) {
    String network = Samples.stations("q: {jobs: 1, to: q, service: 1}");

    assertAccepted("end: 5\n" + network);
    assertThat(schema.validate("end: " + end + "\n" + network, InputFormat.YAML)).isNotEmpty();
    assertThatThrownBy(() -> Samples.read("end: " + end + "\n" + network))
        .isInstanceOf(InvalidInputException.class);
  }

  private void assertAccepted(String network) {
    assertThat(schema.validate(network, InputFormat.YAML)).isEmpty();
    assertThat(Samples.read(network).stations()).isNotEmpty();
  }

  private static void assertKeys(JsonNode object, Collection<String> keys) {
    assertThat(object.get("properties").properties())
        .map(Map.Entry::getKey)
        .containsExactlyInAnyOrderElementsOf(keys);
  }
}
