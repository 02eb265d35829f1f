package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.hama.common.JobClassLoader;
import dev.warpstep.internal.bsp.hama.common.JobJar;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.slf4j.LoggerFactory;

/** A job's files in the cluster's system folder. */
final class Submission {
  private static final String JOB_JAR = "job.jar";
  private static final Pattern ON_EVERY_GROOM =
      Pattern.compile("warpstep-(bsp-engine|models|analysis|cli)-\\d.*\\.jar");
  private static final Pattern HEAP_LIMIT = Pattern.compile("(?<=-Xmx)\\d{1,15}");

  private final Job job;
  private final TaskLayout layout;
  private final SiteConfiguration site;
  private final ClusterSecret clusterSecret;
  private final Folder systemFolder;
  private final String name = "submit_" + UUID.randomUUID();

  Submission(Job job, TaskLayout layout, SiteConfiguration site, Folder systemFolder) {
    this.job = job;
    this.layout = layout;
    this.site = site;
    this.systemFolder = systemFolder;
    clusterSecret = ClusterSecret.in(site.settings());
  }

  JobFolder folder() {
    return new JobFolder(systemFolder.folder(name));
  }

  /** Writes the job's secret, its jar and Hama's job file, and returns the last one's location. */
  String write(BSPJobID id, Secret secret) throws IOException {
    if (clusterSecret.isSet()) {
      // Hama lets anyone write here, who could then refill the folder of a signed job that is over.
      site.createPrivately(systemFolder);
    }
    Folder folder = site.createPrivately(systemFolder.folder(name));
    String path = SiteConfiguration.pathOf(folder).toString();
    JobJar.write(travellingCode(), folder.create(JOB_JAR));
    HamaConfiguration configuration = configuration();
    folder().prepare(secret, configuration);
    BSPJob definition = new JobSettings(configuration).define(id, job.name(), layout.tasks());
    definition.setJar(path + "/" + JOB_JAR);
    String jobFile = clusterSecret.jobFileName(id, path);
    try (OutputStream out = folder.create(jobFile)) {
      definition.writeXml(out);
    }
    return path + "/" + jobFile;
  }

  void remove() {
    try {
      systemFolder.delete(name);
    } catch (IOException e) {
      LoggerFactory.getLogger(Submission.class).warn("Cannot remove {}: {}", name, e.getMessage());
    }
  }

  private List<Path> travellingCode() {
    return Stream.concat(job.userClasses().stream(), Stream.of(job.program()))
        .map(JobJar::homeOf)
        .distinct()
        .filter(home -> !ON_EVERY_GROOM.matcher(String.valueOf(home.getFileName())).matches())
        .toList();
  }

  private HamaConfiguration configuration() {
    HamaConfiguration configuration = new HamaConfiguration();
    configuration.setClassLoader(JobClassLoader.INSTANCE);
    HamaConfiguration.merge(configuration, site.settings());
    ClusterPlugins.install(configuration, job.exchange());
    String options = site.settings().get(JobSettings.JAVA_OPTIONS);
    if (options != null) {
      // A site's limit is that of one slot.
      configuration.set(
          JobSettings.JAVA_OPTIONS,
          HEAP_LIMIT
              .matcher(options)
              .replaceAll(
                  limit ->
                      Long.toString(Long.parseLong(limit.group()) * layout.mostPeersPerTask())));
    }
    return configuration;
  }
}
