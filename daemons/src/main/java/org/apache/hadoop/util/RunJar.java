package org.apache.hadoop.util;

import java.io.File;
import java.io.IOException;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.NullMarked;

/** Replaces Hadoop's class, in which the one method that Hama calls is no longer static. */
@NullMarked
public final class RunJar {
  private RunJar() {}

  /** Unpacks a job's jar. An entry that would land outside the folder is refused. */
  public static void unJar(File jar, File folder) throws IOException {
    FileUtil.unZip(jar, folder);
  }
}
