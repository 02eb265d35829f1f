package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.YarnKeys;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.hama.common.JobJar;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.ApplicationConstants;
import org.apache.hadoop.yarn.api.records.ContainerLaunchContext;
import org.apache.hadoop.yarn.api.records.LocalResource;

/** How a NodeManager starts one of an application's JVMs. */
final class JavaLaunch {
  /** The key of the number of jars in the archive of code. */
  static final String JARS = "warpstep.job.jars";

  private static final Text SECRET = new Text("warpstep.job.secret");

  /** What a JVM needs beside its heap, in MB, unless a fifth of the container is more. */
  private static final int OVERHEAD = 300;

  private static final List<String> OPTIONS =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:FreqInlineSize=100",
          "-XX:InlineSmallCode=1400",
          "-XX:-OmitStackTraceInFastThrow",
          "-XX:-UsePerfData",
          "-XX:+ExitOnOutOfMemoryError",
          // YARN also limits the address space, most of which these would reserve by default.
          "-XX:CompressedClassSpaceSize=96m",
          "-XX:ReservedCodeCacheSize=96m",
          "--enable-native-access=ALL-UNNAMED",
          "-Dsun.misc.unsafe.memory.access=allow",
          "-Djava.io.tmpdir=tmp",
          "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn");

  private final Configuration settings;
  private final Map<String, LocalResource> resources;
  private final byte[] tokens;

  /** The credentials hold the job's secret from then on. */
  JavaLaunch(
      Configuration settings,
      Map<String, LocalResource> resources,
      Credentials credentials,
      Secret secret)
      throws IOException {
    this.settings = settings;
    this.resources = resources;
    credentials.addSecretKey(SECRET, secret.bytes());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    credentials.writeTokenStorageToStream(new DataOutputStream(bytes));
    tokens = bytes.toByteArray();
  }

  /** Returns the secret that the container of this process was started with. */
  static Secret secretHere() throws IOException {
    return new Secret(UserGroupInformation.getCurrentUser().getCredentials().getSecretKey(SECRET));
  }

  /** Returns the name of the node that this process runs on. */
  static String hostHere() {
    return Objects.requireNonNull(System.getenv(ApplicationConstants.Environment.NM_HOST.name()));
  }

  /** YARN pastes the JDK's place into a shell script, and has no way to quote it. */
  static void requireUsable(Configuration settings) {
    String home = settings.getRaw(YarnKeys.JAVA_HOME);
    if (home != null && !home.matches("/[\\p{L}\\p{N} ./_+@=,~-]*")) {
      throw new InvalidInputException(
          "The JDK's place must be an absolute path of letters, digits, spaces and ./_+@=,~-, not '"
              + home
              + "'.");
    }
  }

  ContainerLaunchContext of(Class<?> main, int memory, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add("'${JAVA_HOME:+$JAVA_HOME/bin/}java'");
    command.add("-Xmx" + (memory - Math.max(OVERHEAD, memory / 5)) + "m");
    command.addAll(OPTIONS);
    command.add(settings.get(JobSettings.JAVA_OPTIONS, ""));
    command.add(main.getName());
    arguments.forEach(argument -> command.add("'" + argument + "'"));
    // One file, whose end YARN adds to the diagnostics of a container that fails.
    command.add("2>" + ApplicationConstants.LOG_DIR_EXPANSION_VAR + "/stderr 1>&2");
    return ContainerLaunchContext.newInstance(
        resources,
        environment(),
        List.of(String.join(" ", command)),
        null,
        ByteBuffer.wrap(tokens),
        null);
  }

  private Map<String, String> environment() throws IOException {
    Map<String, String> environment = new HashMap<>();
    environment.put(
        "CLASSPATH",
        IntStream.range(0, settings.getInt(JARS, 0))
            .mapToObj(number -> Staging.CODE + "/" + JobJar.entry(number))
            .collect(Collectors.joining(":")));
    if (settings.getRaw(YarnKeys.JAVA_HOME) != null) {
      environment.put("JAVA_HOME", settings.getRaw(YarnKeys.JAVA_HOME));
    }
    // Containers may run as YARN's own user, but the files are those of whoever submitted them.
    environment.put("HADOOP_USER_NAME", UserGroupInformation.getCurrentUser().getShortUserName());
    return environment;
  }
}
