package dev.warpstep.internal.bsp.hama.common;

import com.google.common.base.Joiner;
import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Code that travels, as an archive of jars. Hama puts those in its lib folder on the class path.
 */
public final class JobJar {

  private JobJar() {}

  /** Packs jars and class folders, and closes the stream. */
  public static void write(List<Path> homes, OutputStream out) throws IOException {
    try (ZipOutputStream jar = new ZipOutputStream(out)) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      for (int number = 0; number < homes.size(); number++) {
        jar.putNextEntry(new ZipEntry(entry(number)));
        copyAsJar(homes.get(number), jar);
      }
    }
  }

  /** Returns where the jar of a number lies in the archive. */
  public static String entry(int number) {
    return "lib/" + number + ".jar";
  }

  private static void copyAsJar(Path home, OutputStream out) throws IOException {
    if (!Files.isDirectory(home)) {
      Files.copy(home, out);
      return;
    }
    ZipOutputStream jar = new ZipOutputStream(out);
    jar.setLevel(Deflater.BEST_SPEED);
    try (Stream<Path> tree = Files.walk(home, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new ZipEntry(Joiner.on('/').join(home.relativize(file))));
        Files.copy(file, jar);
      }
    }
    jar.finish();
  }

  /** Returns the jar or folder that a class comes from. */
  public static Path homeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null
        || source.getLocation() == null
        || !source.getLocation().getProtocol().equals("file")) {
      throw new InvalidInputException(
          "The class "
              + type.getName()
              + " cannot be sent to the cluster, as it comes from no jar or folder.");
    }
    return pathOf(source.getLocation());
  }

  /** Returns the file at a class loader's URL. */
  public static Path pathOf(URL location) {
    try {
      return Path.of(location.toURI());
    } catch (URISyntaxException notEscaped) {
      return Path.of(location.getPath());
    }
  }
}
