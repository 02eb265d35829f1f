package dev.warpstep.internal.bsp.hama.common;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.google.common.primitives.Ints;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The settings of a configuration folder, without Hadoop's defaults. */
public final class SiteConfiguration {
  public static final String YARN_SITE = "yarn-site.xml";

  private static final String HAMA_SITE = "hama-site.xml";
  private static final List<String> HADOOP_SITES = List.of("core-site.xml", "hdfs-site.xml");

  private static final String MASTER = "bsp.master.address";
  private static final String LOCAL = "local";
  private static final String MAX_PEERS = "bsp.local.tasks.maximum";
  private static final int DEFAULT_MAX_PEERS = 1024;
  private static final String HDFS_WAITS = "dfs.client.block.write.locateFollowingBlock.";

  private final Configuration settings;
  private final int maxPeers;

  private SiteConfiguration(Configuration settings) {
    this.settings = settings;
    if (isCluster() && !isHostAndPort(masterAddress())) {
      throw badSetting(MASTER, masterAddress(), "'local' or HOST:PORT");
    }
    maxPeers = positive(settings, MAX_PEERS, DEFAULT_MAX_PEERS);
    // Hadoop's shutdown hook would close file systems under a run that is stopping after Ctrl-C.
    settings.setIfUnset("fs.automatic.close", "false");
    closeHdfsFilesSooner(settings);
    // A block that has lost a DataNode goes on with the others if there is no spare one.
    settings.setIfUnset("dfs.client.block.write.replace-datanode-on-failure.best-effort", "true");
    // Each process finds a silent NameNode out for itself, which by default takes 20 s.
    settings.setIfUnset(
        "ipc.client.connect.timeout",
        Long.toString(SilenceLimit.in(settings, Duration.ofSeconds(8)).toMillis()));
  }

  /** Returns a setting that must be a whole number above zero. */
  public static int positive(Configuration settings, String key, int fallback) {
    String text = settings.getTrimmed(key, String.valueOf(fallback));
    Integer parsed = Ints.tryParse(text);
    if (parsed == null || parsed < 1) {
      throw badSetting(key, text, "a positive whole number");
    }
    return parsed;
  }

  public static SiteConfiguration defaults() {
    return new SiteConfiguration(new Configuration(false));
  }

  public static SiteConfiguration ofMaster(String address) {
    Configuration settings = new Configuration(false);
    settings.set(MASTER, address);
    return new SiteConfiguration(settings);
  }

  public static SiteConfiguration read(Path folder) {
    if (!Files.isRegularFile(folder.resolve(HAMA_SITE))) {
      String hint = Files.exists(folder.resolve(YARN_SITE)) ? "; for YARN, add --yarn" : "";
      throw new InvalidInputException("There is no " + HAMA_SITE + " in " + folder + hint + ".");
    }
    Configuration settings = new Configuration(false);
    HADOOP_SITES.stream()
        .map(folder::resolve)
        .filter(Files::exists)
        .forEach(file -> load(file, settings));
    load(folder.resolve(HAMA_SITE), settings);
    return new SiteConfiguration(settings);
  }

  /** Reads Hadoop's configuration folder, in which hama-site.xml is optional. */
  public static SiteConfiguration readForYarn(Path folder, Map<String, String> overrides) {
    if (!Files.isRegularFile(folder.resolve(YARN_SITE))) {
      throw new InvalidInputException("There is no " + YARN_SITE + " in " + folder + ".");
    }
    Configuration settings = new Configuration(false);
    Stream.concat(HADOOP_SITES.stream(), Stream.of(YARN_SITE, HAMA_SITE))
        .map(folder::resolve)
        .filter(Files::exists)
        .forEach(file -> load(file, settings));
    overrides.forEach(settings::set);
    return new SiteConfiguration(settings);
  }

  /** Reads settings that were written to one file. */
  public static SiteConfiguration readFile(Path file) {
    Configuration settings = new Configuration(false);
    load(file, settings);
    return new SiteConfiguration(settings);
  }

  /** Returns whether it names a master of Hama's own. */
  public boolean isCluster() {
    return !masterAddress().equals(LOCAL);
  }

  public String masterAddress() {
    return settings.getTrimmed(MASTER, LOCAL);
  }

  public int maxLocalPeers() {
    return maxPeers;
  }

  public Folder folder(String location) {
    return Storage.folder(location, overHadoopDefaults());
  }

  /** Creates a folder that only its owner may enter. */
  public Folder createPrivately(Folder folder) throws IOException {
    org.apache.hadoop.fs.Path path = pathOf(folder);
    FileSystem files = path.getFileSystem(overHadoopDefaults());
    if (!FileSystem.mkdirs(files, path, new FsPermission("700"))) {
      throw new IOException("Cannot create " + folder);
    }
    return folder;
  }

  public static org.apache.hadoop.fs.Path pathOf(Folder folder) {
    return new org.apache.hadoop.fs.Path(URI.create(folder.uri()));
  }

  public Configuration settings() {
    return settings;
  }

  /** Returns a new configuration with Hadoop's defaults, which are parsed on first use. */
  public Configuration overHadoopDefaults() {
    Configuration merged = new Configuration();
    merged.addResource(settings);
    return merged;
  }

  /** Refuses a job that Hama would silently run on fewer peers. */
  public void checkRoomFor(int peers) {
    if (peers < 1 || peers > maxPeers) {
      throw new InvalidInputException(
          "The number of peers must be from 1 to "
              + maxPeers
              + " ("
              + MAX_PEERS
              + " in "
              + HAMA_SITE
              + "), not "
              + peers
              + ".");
    }
  }

  /**
   * Closing a file on HDFS often finds its last block not yet reported, and then waits 400 ms, 800
   * ms and so on, five times. Four shorter waits go before those, unless the site has its own.
   */
  private static void closeHdfsFilesSooner(Configuration settings) {
    if (settings.getPropsWithPrefix(HDFS_WAITS).isEmpty()) {
      settings.setInt(HDFS_WAITS + "initial.delay.ms", 25);
      settings.setInt(HDFS_WAITS + "retries", 9);
    }
  }

  private static boolean isHostAndPort(String address) {
    try {
      return !HostAndPort.fromString(address).getHost().isEmpty();
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static void load(Path file, Configuration settings) {
    try {
      settings.addResource(file.toUri().toURL());
      // Hadoop parses on first use. Doing so now tells which file is at fault.
      settings.size();
    } catch (IOException | RuntimeException e) {
      String reason = String.valueOf(Throwables.getRootCause(e).getMessage());
      throw new InvalidInputException(
          "Cannot read " + file + ": " + reason.replaceAll("\\s+", " ") + ".", e);
    }
  }

  private static InvalidInputException badSetting(String key, String value, String expected) {
    return new InvalidInputException(
        key + " in " + HAMA_SITE + " is '" + value + "', but must be " + expected + ".");
  }
}
