package dev.warpstep.internal.files.checkpoint;

import java.util.Map;

/**
 * What tells a model from a changed one.
 *
 * @param className the model's class; empty if a function built it
 * @param jar where that class was loaded from; empty for Warpstep's own
 * @param fingerprints a hash for each aspect that must stay the same, by its name in a sentence
 */
public record ModelIdentity(String className, String jar, Map<String, String> fingerprints) {
  /** Returns the same model as it lies in another jar or folder. */
  public ModelIdentity in(String otherJar) {
    return new ModelIdentity(className, otherJar, fingerprints);
  }
}
