package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.internal.bsp.hama.common.JobClassLoader;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.NullOutputFormat;
import org.slf4j.LoggerFactory;

/**
 * A job's files in the cluster's system folder. Its {@link ControlFolder} has a folder of its own,
 * because the master deletes that of the job file as soon as it takes the job for ended.
 */
final class Submission {
  private static final String JOB_FILE = "job.xml";
  private static final String JOB_JAR = "job.jar";
  private static final FsPermission OWNER_ONLY = new FsPermission("700");

  private final Job job;
  private final SiteConfiguration site;
  private final Folder systemFolder;
  private final String name = "submit_" + UUID.randomUUID();
  private final String controlName = name + "_control";

  Submission(Job job, SiteConfiguration site, Folder systemFolder) {
    this.job = job;
    this.site = site;
    this.systemFolder = systemFolder;
  }

  ControlFolder controlFolder() {
    return new ControlFolder(systemFolder, controlName);
  }

  void postInput() throws IOException {
    createPrivately(controlName);
    controlFolder().open(job.input());
  }

  /** Writes Hama's job file and the job's jar, and returns the location of the former. */
  String writeJobFile(BSPJobID id) throws IOException {
    Folder folder = createPrivately(name);
    List<Class<?>> classes = new ArrayList<>(job.userClasses());
    classes.add(job.program());
    JobJar.write(classes, folder.create(JOB_JAR));
    try (OutputStream out = folder.create(JOB_FILE)) {
      define(id, new Path(pathOf(folder), JOB_JAR)).writeXml(out);
    }
    return new Path(pathOf(folder), JOB_FILE).toString();
  }

  void remove() {
    controlFolder().remove();
    try {
      systemFolder.delete(name);
    } catch (IOException e) {
      LoggerFactory.getLogger(Submission.class).warn("Cannot remove {}: {}", name, e.getMessage());
    }
  }

  private BSPJob define(BSPJobID id, Path jar) throws IOException {
    HamaConfiguration configuration = new HamaConfiguration();
    configuration.setClassLoader(JobClassLoader.INSTANCE);
    HamaConfiguration.merge(configuration, site.settings());
    new JobSettings(configuration).describe(job, systemFolder, controlName);
    ClusterPlugins.install(configuration);
    BSPJob definition = new BSPJob(configuration, id);
    definition.setJobName(job.name());
    definition.setUser(System.getProperty("user.name"));
    definition.setJar(jar.toString());
    definition.setBspClass(ClusterTask.class);
    definition.setNumBspTask(job.peers());
    definition.setOutputFormat(NullOutputFormat.class);
    return definition;
  }

  private Folder createPrivately(String folderName) throws IOException {
    Folder folder = systemFolder.folder(folderName);
    Path path = pathOf(folder);
    if (!FileSystem.mkdirs(path.getFileSystem(site.overHadoopDefaults()), path, OWNER_ONLY)) {
      throw new IOException("Cannot create " + folder);
    }
    return folder;
  }

  private static Path pathOf(Folder folder) {
    return new Path(URI.create(folder.uri()));
  }
}
