package dev.warpstep.internal.base.text;

import dev.warpstep.InvalidInputException;

/** The version that every stored format carries. */
public final class Versions {
  /** The name of the field or column that holds it. */
  public static final String FIELD = "formatVersion";

  private Versions() {}

  /** Refuses any version but the known one, with the end of a sentence about the file. */
  public static void require(long found, int known) {
    if (found != known) {
      throw new InvalidInputException(unknown(found, known));
    }
  }

  /** Refuses a newer version in a whole sentence, and leaves any other for the caller to judge. */
  public static void refuseNewer(String file, long found, int known) {
    if (found > known) {
      throw new InvalidInputException("Cannot read " + file + ": " + unknown(found, known));
    }
  }

  /** Returns the end of a sentence about a file whose format version cannot be read. */
  public static String unknown(long found, int known) {
    String advice = found > known ? "; use a newer Warpstep." : ".";
    return "it has format version " + found + ", but this Warpstep reads version " + known + advice;
  }
}
