package dev.warpstep.internal.bsp.hama.common;

import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * The class loader of a local job's configuration, which Hama casts to {@link URLClassLoader}.
 *
 * <p>It hides the configuration files on the class path. Hama would parse Hadoop's long list of
 * defaults again for each task and needs none of them, and a stray site file would add settings to
 * those that the user chose.
 */
public final class JobClassLoader extends URLClassLoader {
  public static final JobClassLoader INSTANCE = new JobClassLoader();

  private JobClassLoader() {
    super(new URL[0], JobClassLoader.class.getClassLoader());
  }

  @Override
  public @Nullable URL getResource(String name) {
    boolean hidden = name.endsWith("-default.xml") || name.endsWith("-site.xml");
    return hidden ? null : super.getResource(name);
  }
}
