package dev.warpstep.models.internal.input;

import dev.warpstep.model.InputFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An element of an XML file.
 *
 * @param name without its namespace prefix
 * @param attributes by their names as written, in the file's order
 * @param children the elements directly inside, in the file's order
 * @param text the text directly inside, without the space around it
 * @param place the line on which the start tag ends
 */
public record XmlElement(
    String name,
    Map<String, String> attributes,
    List<XmlElement> children,
    String text,
    Place place) {

  /** Returns the root of a file. Document type declarations, and so entities, are refused. */
  public static XmlElement parse(InputFile file) {
    return parse(file, XmlLimit.NONE);
  }

  /** Likewise, but refuses a file that exceeds a limit before its tree can fill the heap. */
  public static XmlElement parse(InputFile file, XmlLimit limit) {
    return XmlParser.parse(file, limit);
  }

  /** Returns the children that have a name. */
  public List<XmlElement> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** Returns the child that has a name, if there is one. Two of them are a fault. */
  public Optional<XmlElement> child(String childName) {
    List<XmlElement> found = children(childName);
    if (found.size() > 1) {
      throw found.get(1).place.fault("<" + name + "> has more than one <" + childName + ">");
    }
    return found.stream().findFirst();
  }

  /** Returns the one child that has a name. */
  public XmlElement requiredChild(String childName) {
    return child(childName)
        .orElseThrow(() -> place.fault("<" + name + "> has no <" + childName + ">"));
  }

  /** Returns the value of an attribute, if it is there. */
  public Optional<String> attribute(String key) {
    return Optional.ofNullable(attributes.get(key));
  }

  /** Returns the value of an attribute that must be there. */
  public String requiredAttribute(String key) {
    return attribute(key).orElseThrow(() -> place.fault("<" + name + "> has no attribute " + key));
  }
}
