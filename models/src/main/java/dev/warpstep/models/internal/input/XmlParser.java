package dev.warpstep.models.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.warpstep.model.InputFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Builds the tree of an XML file with the JDK's parser.
 *
 * <p>Editors change a file's encoding and leave its declaration alone. So bytes that are Unicode
 * are read as such, and the declaration only chooses among code pages.
 */
final class XmlParser extends DefaultHandler2 {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_ELEMENTS = 10_000_000;
  private static final int LARGE_FILE_BYTES = 8 << 20;

  /**
   * The JDK's defaults differ by release; 0 is no limit. Without a DOCTYPE no entity can expand.
   */
  private static final Map<String, String> JDK_LIMITS =
      Map.of(
          "jdk.xml.totalEntitySizeLimit", "0",
          "jdk.xml.maxGeneralEntitySizeLimit", "0",
          "jdk.xml.entityExpansionLimit", "0",
          "jdk.xml.entityReplacementLimit", "0",
          "jdk.xml.maxElementDepth", "0",
          "jdk.xml.elementAttributeLimit", "10000",
          "jdk.xml.maxXMLNameLimit", "1000");

  private static final int DECLARATION_BYTES = 200;
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
  private static final Pattern NO_CODE_PAGE = Pattern.compile("(?i)UTF.*|.*UCS.*|.*ASCII");
  private static final Pattern LATE_DECLARATION = Pattern.compile("\\A(\\s++)(<\\?xml\\s[^>]*+>)");

  private final String file;
  private final XmlLimit limit;
  private final boolean onlyCounts;
  private final Deque<Unfinished> open = new ArrayDeque<>();
  private Locator locator = new LocatorImpl();
  private int depth;
  private int elements;
  private int limitedElements;
  private @Nullable XmlElement root;

  private record Unfinished(
      Map<String, String> attributes, List<XmlElement> children, StringBuilder text, Place place) {}

  private XmlParser(String file, XmlLimit limit, boolean onlyCounts) {
    this.file = file;
    this.limit = limit;
    this.onlyCounts = onlyCounts;
  }

  static XmlElement parse(InputFile file, XmlLimit limit) {
    new XmlParser(file.name(), limit, true).countIfLarge(file);
    String text = TextFile.decode(file, bytes -> declaredCodePage(bytes, file));
    // Blank lines move behind the declaration, where XML allows them and they still count.
    return new XmlParser(file.name(), limit, false)
        .read(LATE_DECLARATION.matcher(text).replaceFirst("$2$1"));
  }

  /** Checks the limits in a pass that keeps nothing, since the tree might not fit in the heap. */
  private void countIfLarge(InputFile input) {
    try {
      if (input.open().skip(LARGE_FILE_BYTES) == LARGE_FILE_BYTES) {
        newParser().parse(input.open(), this);
      }
    } catch (SAXException | IOException ignored) {
      // The pass that builds the tree forgives more encodings, and reports what it cannot read.
    }
  }

  private static Charset declaredCodePage(byte[] bytes, InputFile file) {
    String start = new String(bytes, 0, Math.min(bytes.length, DECLARATION_BYTES), ISO_8859_1);
    Matcher declared = ENCODING.matcher(start);
    if (!declared.find() || NO_CODE_PAGE.matcher(declared.group(1)).matches()) {
      return ISO_8859_1;
    }
    String name = declared.group(1);
    if (!Charset.isSupported(name)) {
      throw new Place(file.name(), 1).fault("the encoding " + Text.quote(name) + " is unknown");
    }
    return Charset.forName(name);
  }

  private XmlElement read(String text) {
    try {
      newParser().parse(new InputSource(new StringReader(text)), this);
    } catch (SAXException | IOException e) {
      Place place = e instanceof SAXParseException at ? place(at.getLineNumber()) : here();
      String cause = String.valueOf(e.getMessage()).strip().replaceFirst("\\.$", "");
      throw place.fault("this is not well-formed XML (" + cause + ")");
    }
    if (root == null) {
      throw here().fault("the file has no XML element");
    }
    return root;
  }

  private SAXParser newParser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      for (Map.Entry<String, String> jdkLimit : JDK_LIMITS.entrySet()) {
        parser.setProperty(jdkLimit.getKey(), jdkLimit.getValue());
      }
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser cannot be set up.", e);
    }
  }

  @Override
  public void setDocumentLocator(Locator documentLocator) {
    locator = documentLocator;
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    throw here().fault("a DOCTYPE is not allowed, because its entities could read other files");
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    if (++depth > MAX_DEPTH) {
      throw here().fault("elements are nested deeper than the limit of " + MAX_DEPTH);
    }
    if (++elements > MAX_ELEMENTS) {
      throw here().fault("there are more elements than the limit of " + MAX_ELEMENTS);
    }
    if (limit.names().contains(withoutPrefix(name))
        && attributes.getIndex(limit.attribute()) >= 0
        && ++limitedElements > limit.most()) {
      throw here().fault(limit.clause());
    }
    if (!onlyCounts) {
      open.push(new Unfinished(byName(attributes), new ArrayList<>(), new StringBuilder(), here()));
    }
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (!onlyCounts) {
      open.element().text().append(characters, start, length);
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    depth--;
    if (onlyCounts) {
      return;
    }
    Unfinished parts = open.pop();
    XmlElement element =
        new XmlElement(
            withoutPrefix(name),
            parts.attributes(),
            List.copyOf(parts.children()),
            parts.text().toString().strip(),
            parts.place());
    if (open.isEmpty()) {
      root = element;
    } else {
      open.element().children().add(element);
    }
  }

  private static String withoutPrefix(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  private static Map<String, String> byName(Attributes attributes) {
    if (attributes.getLength() == 0) {
      return Map.of();
    }
    if (attributes.getLength() == 1) {
      return Map.of(attributes.getQName(0), attributes.getValue(0));
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      values.put(attributes.getQName(i), attributes.getValue(i));
    }
    return Collections.unmodifiableMap(values);
  }

  private Place here() {
    return place(locator.getLineNumber());
  }

  private Place place(int line) {
    return new Place(file, Math.max(line, 0));
  }
}
