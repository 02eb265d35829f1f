package dev.warpstep.models.internal.input;

import java.util.Set;

/**
 * A bound on the elements of some names that have an attribute, which is checked while parsing.
 *
 * @param clause what to tell the user of a file with more
 */
public record XmlLimit(Set<String> names, String attribute, int most, String clause) {
  static final XmlLimit NONE = new XmlLimit(Set.of(), "", 0, "");
}
