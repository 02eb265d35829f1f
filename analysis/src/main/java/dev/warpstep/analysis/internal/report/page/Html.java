package dev.warpstep.analysis.internal.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.html.HtmlEscapers;
import dev.warpstep.internal.files.result.Json;

/** Builds HTML. Content and attribute values are escaped here, so that no block can forget to. */
public final class Html {
  private final StringBuilder markup = new StringBuilder();

  Html() {}

  /** Adds an element that holds text. Attributes are pairs of name and value. */
  Html text(String tag, String text, String... attributes) {
    return element(tag, () -> markup.append(escape(text)), attributes);
  }

  /** Adds an element whose content the action adds. Attributes are pairs of name and value. */
  Html element(String tag, Runnable content, String... attributes) {
    open(tag, attributes);
    content.run();
    return trusted("</" + tag + ">\n");
  }

  /** Adds a figure that a script draws from the data in the attribute. */
  Html figure(String caption, String attribute, JsonNode data) {
    return element(
        "figure",
        () ->
            text("div", "", "role", "img", "aria-label", caption, attribute, Json.text(data))
                .text("noscript", "The chart needs JavaScript.")
                .text("figcaption", caption));
  }

  /** Adds a start tag alone, for an element that has no content. */
  Html open(String tag, String... attributes) {
    markup.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      markup.append(' ').append(attributes[i]);
      markup.append("=\"").append(escape(attributes[i + 1])).append('"');
    }
    return trusted(">");
  }

  /** Adds Warpstep's own markup, script or style as it is. */
  Html trusted(String source) {
    markup.append(source);
    return this;
  }

  @Override
  public String toString() {
    return markup.toString();
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
