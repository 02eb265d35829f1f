package dev.warpstep.model;

import java.io.InputStream;
import java.util.Optional;

/** A file that a parameter names. Its content travels with the job to every peer. */
public interface InputFile {
  /** Returns the path as the user gave it, for messages. */
  String name();

  /** Returns a stream of the content, which need not be closed. */
  InputStream open();

  /**
   * Returns another file, by its path from this one's folder, if it is there. It travels with the
   * job too. Only a model's constructor may ask for it.
   */
  default Optional<InputFile> beside(String path) {
    return Optional.empty();
  }
}
