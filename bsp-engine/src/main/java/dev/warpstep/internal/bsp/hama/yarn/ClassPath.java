package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Splitter;
import dev.warpstep.internal.bsp.hama.common.JobJar;
import java.io.File;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The code that goes to YARN's nodes, on which nothing of Warpstep's is installed. */
final class ClassPath {
  private ClassPath() {}

  /** Returns this program's jars and class folders, and then those of some more classes. */
  static List<Path> with(List<Class<?>> classes) {
    Stream<Path> libraries =
        ownLibraries()
            .map(Path::toAbsolutePath)
            .filter(Files::exists)
            // A folder of this machine's settings would override the cluster's.
            .filter(entry -> !Files.exists(entry.resolve("hama-site.xml")));
    return Stream.concat(libraries, classes.stream().map(JobJar::homeOf))
        .map(Path::normalize)
        .distinct()
        .toList();
  }

  /** A build tool that runs a program in its own JVM gives it a loader of its own. */
  private static Stream<Path> ownLibraries() {
    if (ClassPath.class.getClassLoader() instanceof URLClassLoader loader) {
      return Stream.of(loader.getURLs()).map(JobJar::pathOf);
    }
    return Splitter.on(File.pathSeparatorChar)
        .omitEmptyStrings()
        .splitToStream(System.getProperty("java.class.path"))
        .map(Path::of);
  }
}
