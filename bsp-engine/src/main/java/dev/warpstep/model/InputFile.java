package dev.warpstep.model;

import java.io.InputStream;

/** A file that a parameter names. Its content travels with the job to every peer. */
public interface InputFile {
  /** Returns the path as the user gave it, for messages. */
  String name();

  /** Returns a stream of the content, which need not be closed. */
  InputStream open();
}
