package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.hama.common.FrameStreams;
import dev.warpstep.internal.bsp.hama.common.JobJar;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.LocalResource;
import org.apache.hadoop.yarn.api.records.LocalResourceType;
import org.apache.hadoop.yarn.api.records.LocalResourceVisibility;
import org.apache.hadoop.yarn.api.records.URL;
import org.slf4j.LoggerFactory;

/**
 * An application's private folder, from which YARN copies its code, settings and request to each
 * node. It also keeps the secret, for a client that picks the application up later.
 */
record Staging(SiteConfiguration site, Folder parent, ApplicationId application) {
  static final String APPLICATION_ID = "application_\\d{1,18}_\\d{1,9}";
  static final String CODE = "code";
  static final String SETTINGS = "settings.xml";
  static final String REQUEST = "request";

  private static final String PARENT = "warpstep.yarn.staging.dir";
  private static final String CODE_ARCHIVE = "code.zip";
  private static final String SECRET = "secret";

  static Staging of(SiteConfiguration site, ApplicationId application) {
    String location = site.settings().get(PARENT);
    if (location != null) {
      return new Staging(site, site.folder(location), application);
    }
    try {
      Path home = FileSystem.get(site.overHadoopDefaults()).getHomeDirectory();
      return new Staging(
          site, site.folder(new Path(home, ".warpstep-staging").toUri().toString()), application);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          "Cannot use the cluster's default file system: " + e.getMessage() + ".", e);
    }
  }

  Folder folder() {
    return parent.folder(application.toString());
  }

  void write(List<java.nio.file.Path> code, Configuration settings, Frame request, Secret secret)
      throws IOException {
    Folder folder = site.createPrivately(folder());
    secret.writeTo(folder, SECRET);
    JobJar.write(code, folder.create(CODE_ARCHIVE));
    settings.set(PARENT, parent.uri());
    folder.replace(SETTINGS, settings::writeXml);
    folder.replace(REQUEST, out -> FrameStreams.write(request, new DataOutputStream(out)));
  }

  Secret secret() throws IOException {
    return Secret.readFrom(folder(), SECRET);
  }

  /** Returns what a container needs, by its name in the container's working folder. */
  Map<String, LocalResource> resources(boolean forMaster) throws IOException {
    Map<String, LocalResource> resources = new HashMap<>();
    resources.put(CODE, resource(CODE_ARCHIVE, LocalResourceType.ARCHIVE));
    resources.put(SETTINGS, resource(SETTINGS, LocalResourceType.FILE));
    if (forMaster) {
      resources.put(REQUEST, resource(REQUEST, LocalResourceType.FILE));
    }
    return resources;
  }

  /** Returns all applications that have a folder in the same parent. */
  List<Staging> neighbours() throws IOException {
    return parent.list().stream()
        .filter(name -> name.matches(APPLICATION_ID))
        .map(name -> new Staging(site, parent, ApplicationId.fromString(name)))
        .toList();
  }

  void remove() {
    try {
      parent.delete(application.toString());
    } catch (IOException e) {
      LoggerFactory.getLogger(Staging.class).warn("Cannot remove {}: {}", folder(), e.getMessage());
    }
  }

  private LocalResource resource(String name, LocalResourceType type) throws IOException {
    Path path = new Path(SiteConfiguration.pathOf(folder()), name);
    FileStatus file = path.getFileSystem(site.overHadoopDefaults()).getFileStatus(path);
    return LocalResource.newInstance(
        URL.fromPath(file.getPath()),
        type,
        LocalResourceVisibility.APPLICATION,
        file.getLen(),
        file.getModificationTime());
  }
}
