package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.base.Joiner;
import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The code that travels with a job. Hama puts each jar in its lib folder on the class path. */
final class JobJar {
  private static final Pattern ON_EVERY_GROOM =
      Pattern.compile("warpstep-(bsp-engine|models|analysis|cli)-\\d.*\\.jar");

  private JobJar() {}

  /** Packs the jars and class folders that hold the classes, and closes the stream. */
  static void write(List<Class<?>> classes, OutputStream out) throws IOException {
    try (ZipOutputStream jar = new ZipOutputStream(out)) {
      int number = 0;
      for (Path home : classes.stream().map(JobJar::homeOf).distinct().toList()) {
        if (!ON_EVERY_GROOM.matcher(String.valueOf(home.getFileName())).matches()) {
          jar.putNextEntry(new ZipEntry("lib/" + number++ + ".jar"));
          copyAsJar(home, jar);
        }
      }
    }
  }

  private static void copyAsJar(Path home, OutputStream out) throws IOException {
    if (!Files.isDirectory(home)) {
      Files.copy(home, out);
      return;
    }
    ZipOutputStream jar = new ZipOutputStream(out);
    try (Stream<Path> tree = Files.walk(home, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new ZipEntry(Joiner.on('/').join(home.relativize(file))));
        Files.copy(file, jar);
      }
    }
    jar.finish();
  }

  private static Path homeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null
        || source.getLocation() == null
        || !source.getLocation().getProtocol().equals("file")) {
      throw new InvalidInputException(
          "The class "
              + type.getName()
              + " cannot be sent to the cluster, as it comes from no jar or folder.");
    }
    try {
      return Path.of(source.getLocation().toURI());
    } catch (URISyntaxException notEscaped) {
      return Path.of(source.getLocation().getPath());
    }
  }
}
