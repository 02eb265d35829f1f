package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.model.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/** Compiles and loads classes as a user's, outside Warpstep's packages. */
final class UserCode {
  private static final String IMPORTS =
      """
      import dev.warpstep.model.*; import java.util.*; import java.util.function.*; \
      import java.util.concurrent.*; import java.util.concurrent.atomic.*; \
      import com.google.common.collect.*;""";

  private UserCode() {}

  /** Compiles sources, each under its class's full name, into a folder that may hold others. */
  static void compile(Path classes, String debugOption, Map<String, String> sources)
      throws IOException {
    Path folder = Files.createTempDirectory(classes.getParent(), "sources");
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", debugOption, "-d", classes.toString(), "-cp"));
    arguments.add(System.getProperty("java.class.path") + ":" + classes);
    for (Map.Entry<String, String> source : sources.entrySet()) {
      int dot = source.getKey().lastIndexOf('.');
      String head = dot < 0 ? "" : "package " + source.getKey().substring(0, dot) + "; ";
      Path file = folder.resolve(source.getKey().substring(dot + 1) + ".java");
      arguments.add(Files.writeString(file, head + IMPORTS + source.getValue()).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).as("%s", errors).isZero();
  }

  /** Loads a model anew, with statics of its own. */
  static Class<? extends Model> load(String name, Path... classPath) {
    try {
      List<URL> urls = new ArrayList<>();
      for (Path entry : classPath) {
        urls.add(entry.toUri().toURL());
      }
      return new URLClassLoader(urls.toArray(URL[]::new), Model.class.getClassLoader())
          .loadClass(name)
          .asSubclass(Model.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
