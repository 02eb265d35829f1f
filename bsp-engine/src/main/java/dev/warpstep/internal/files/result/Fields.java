package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** A JSON object being read. A field that is absent or of the wrong type is refused by its path. */
public final class Fields {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode object;
  private final String path;

  private Fields(JsonNode object, String path) {
    this.object = object;
    this.path = path;
  }

  /** Reads a file that holds one object, and names the file in any complaint. */
  public static <T> T read(Folder folder, String name, Function<Fields, T> reader) {
    String complaint = "Cannot read " + folder + "/" + name + ": ";
    try (InputStream in = folder.open(name)) {
      return reader.apply(new Fields(MAPPER.readTree(in), ""));
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String where = place == null ? "" : " at line " + place.getLineNr();
      throw new InvalidInputException(complaint + "it is not valid JSON" + where + ".", e);
    } catch (IOException e) {
      throw new InvalidInputException(complaint + e.getMessage() + ".", e);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(complaint + e.getMessage(), e);
    }
  }

  /** Reads an object from text that Warpstep wrote. */
  public static <T> T parse(String json, Function<Fields, T> reader) throws IOException {
    return reader.apply(new Fields(MAPPER.readTree(json), ""));
  }

  /** Refuses an object of another format version. Call it first: that one may have other fields. */
  public void requireVersion(int known) {
    Versions.require(whole(Versions.FIELD), known);
  }

  /** Like {@link #requireVersion}, for a reader that knows all earlier versions too. */
  public void requireVersionUpTo(int newest) {
    long found = whole(Versions.FIELD);
    Versions.require(found >= 1 && found < newest ? newest : found, newest);
  }

  /** Returns a list of numbers. */
  List<Double> numbers(String name) {
    List<Double> numbers = new ArrayList<>();
    field(
            name,
            list -> list.isArray() && list.valueStream().allMatch(JsonNode::isNumber),
            "a list of numbers")
        .forEach(element -> numbers.add(element.doubleValue()));
    return numbers;
  }

  /** Returns a text field. */
  public String text(String name) {
    return field(name, JsonNode::isTextual, "text").textValue();
  }

  /** Returns a constant by its label. */
  public <E extends Enum<E>> E label(String name, Class<E> type) {
    return Labels.parse(type, name, text(name));
  }

  /** Returns a whole number. */
  public long whole(String name) {
    return field(name, n -> n.canConvertToExactIntegral() && n.canConvertToLong(), "a whole number")
        .longValue();
  }

  /** Returns a boolean. */
  public boolean truth(String name) {
    return field(name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  long count(String name) {
    return bounded(name, 0, Long.MAX_VALUE);
  }

  /** Returns a whole number within bounds. */
  public int within(String name, int least, int most) {
    return (int) bounded(name, least, most);
  }

  private long bounded(String name, long least, long most) {
    long value = whole(name);
    if (value < least || value > most) {
      throw fault(name, "must be from " + least + " to " + most);
    }
    return value;
  }

  /** Returns a number. */
  public double number(String name) {
    return field(name, JsonNode::isNumber, "a number").doubleValue();
  }

  /** Returns the number, which is empty if the field is null. */
  OptionalDouble optionalNumber(String name) {
    return object.path(name).isNull() ? OptionalDouble.empty() : OptionalDouble.of(number(name));
  }

  double numberOrNaN(String name) {
    return optionalNumber(name).orElse(Double.NaN);
  }

  /** Returns a number that may be null or absent. */
  public double numberOr(String name, double otherwise) {
    return has(name) ? optionalNumber(name).orElse(otherwise) : otherwise;
  }

  /** Returns whether a field is present. */
  public boolean has(String name) {
    return object.has(name);
  }

  /** Returns a nested object. */
  public Fields object(String name) {
    return new Fields(field(name, JsonNode::isObject, "an object"), path + name + ".");
  }

  /** Returns a nested object that may be absent. */
  public Optional<Fields> optionalObject(String name) {
    return has(name) ? Optional.of(object(name)) : Optional.empty();
  }

  /** Reads each field of this object with the same reader, in the file's order. */
  public <T> Map<String, T> each(BiFunction<Fields, String, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    object.fieldNames().forEachRemaining(name -> values.put(name, reader.apply(this, name)));
    return values;
  }

  /** Reads each object of a list. */
  public <T> List<T> list(String name, Function<Fields, T> reader) {
    List<T> values = new ArrayList<>();
    for (JsonNode element : field(name, JsonNode::isArray, "a list")) {
      values.add(reader.apply(new Fields(element, path + name + "[" + values.size() + "].")));
    }
    return values;
  }

  /** Returns a list of texts. */
  public List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    field(name, JsonNode::isArray, "a list").forEach(element -> texts.add(element.asText()));
    return texts;
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String type) {
    JsonNode value = object.path(name);
    if (!fits.test(value)) {
      throw fault(name, value.isMissingNode() ? "is missing" : "must be " + type);
    }
    return value;
  }

  private InvalidInputException fault(String name, String fault) {
    return new InvalidInputException("'" + path + name + "' " + fault + ".");
  }
}
