package dev.warpstep.models.internal.circuit.blif;

import java.util.List;

/**
 * What a model costs once it is written out flat.
 *
 * @param pins how many names stand in it
 * @param characters the length of its rows and of those names, each with its model's name
 * @param depth how deep its subcircuits nest
 */
record Size(long pins, long characters, int depth) {
  static final Size NONE = new Size(0, 0, 0);

  Size withNames(String model, List<String> names) {
    long added = names.stream().mapToLong(name -> (long) model.length() + name.length()).sum();
    return new Size(pins + names.size(), characters + added, depth);
  }

  Size withRow(List<String> words) {
    return new Size(pins, characters + words.stream().mapToLong(String::length).sum(), depth);
  }

  Size withSubcircuit(Size inner) {
    return new Size(
        pins + inner.pins, characters + inner.characters, Math.max(depth, inner.depth + 1));
  }
}
