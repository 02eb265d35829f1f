package dev.warpstep.cli.internal.cluster;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.hama.cluster.ClusterLoad;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A cluster on this machine, known by its folder. */
public final class LocalCluster {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String LOCK = "cluster.lock";

  private final Path folder;
  private final Path clusterRecord;
  private final Path work;
  private final Path logs;

  public LocalCluster(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
    clusterRecord = this.folder.resolve("cluster.json");
    work = this.folder.resolve("work");
    logs = this.folder.resolve("logs");
  }

  /** Returns the configuration folder for clients. */
  public Path conf() {
    return folder.resolve("conf");
  }

  /** Returns the daemons of the last start, living or not, and none after a stop. */
  public List<DaemonProcess> daemons() throws IOException {
    requireCluster();
    return ClusterRecord.read(clusterRecord).daemons();
  }

  /** Returns what the master says, if it runs and answers. */
  public Optional<ClusterLoad> load() throws IOException {
    return daemons().stream()
        .filter(daemon -> daemon.name().equals("master") && daemon.handle().isPresent())
        .findAny()
        .flatMap(master -> ClusterLoad.ask(master.address()));
  }

  /** Returns when every groom has registered. If it fails, only the logs and settings are left. */
  public void start(int grooms, int tasksPerGroom, URI fileSystem) throws IOException {
    claimFolder();
    try (FileChannel lock = openLock()) {
      lock.lock();
      if (Files.exists(clusterRecord)) {
        if (daemons().stream().anyMatch(daemon -> daemon.handle().isPresent())) {
          throw new InvalidInputException("A cluster is running in " + folder + "; stop it first.");
        }
        removeAll();
      }
      try {
        awaitGrooms(grooms, launch(grooms, tasksPerGroom, fileSystem));
      } catch (IOException | RuntimeException e) {
        if (Files.exists(clusterRecord)) {
          removeAll();
        }
        throw e;
      }
    }
  }

  /** Ends the daemons and their tasks, and removes the temporary folders. */
  public void stop() throws IOException {
    requireCluster();
    try (FileChannel lock = openLock()) {
      lock.lock();
      removeAll();
    }
  }

  private void requireCluster() {
    if (!Files.isRegularFile(clusterRecord)) {
      throw new InvalidInputException("No cluster has been started in " + folder + ".");
    }
  }

  /** Accepts only a folder in which nothing of the user's could be overwritten. */
  private void claimFolder() throws IOException {
    if (folder.toString().matches("(?s).*[:,$].*")) {
      throw new InvalidInputException(
          "Hama cannot work in " + folder + ", whose path holds a colon, comma or dollar sign.");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException("Cannot create the folder " + folder + ".", e);
    }
    if (!Files.exists(folder.resolve(LOCK)) && !MoreFiles.listFiles(folder).isEmpty()) {
      throw new InvalidInputException(folder + " holds other files; name a new or empty folder.");
    }
  }

  private FileChannel openLock() throws IOException {
    return FileChannel.open(
        folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private List<DaemonProcess> launch(int grooms, int tasksPerGroom, URI fileSystem)
      throws IOException {
    boolean onDisk = "file".equals(fileSystem.getScheme());
    String shared = onDisk ? "" : SharedFolder.create(fileSystem);
    List<DaemonProcess> daemons = new ArrayList<>();
    ClusterRecord.of(shared, daemons).write(clusterRecord);
    delete(logs);
    Files.createDirectory(logs);
    // The secret and submitted jobs lie here, and Hama makes those readable and writable for all.
    Files.createDirectory(
        work, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    Path secret = Files.write(work.resolve("secret"), Secret.random().bytes());
    SiteFiles sites =
        new SiteFiles(
            fileSystem.toString(), (onDisk ? work : shared) + "/system", tasksPerGroom, secret);
    sites.writeForClients(conf());
    for (SiteFiles.Seat seat : sites.writeForDaemons(grooms, work, logs)) {
      daemons.add(
          DaemonProcess.start(
              seat.role(), seat.name(), seat.address(), seat.conf(), log(seat.name())));
      ClusterRecord.of(shared, daemons).write(clusterRecord);
    }
    return daemons;
  }

  private void awaitGrooms(int grooms, List<DaemonProcess> daemons) throws IOException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (load().map(ClusterLoad::grooms).orElse(0) < grooms) {
      for (DaemonProcess daemon : daemons) {
        if (ProcessHandle.of(daemon.pid()).isEmpty()) {
          throw new SimulationException(
              "The cluster did not start, as "
                  + daemon.name()
                  + " ended; see "
                  + log(daemon.name())
                  + ".");
        }
      }
      if (System.nanoTime() - deadline > 0) {
        throw new SimulationException(
            "%s in %s s; see %s."
                .formatted(
                    load().isPresent() ? "Not every groom registered" : "The master did not answer",
                    PATIENCE.toSeconds(),
                    logs));
      }
      pause();
    }
  }

  /** Nothing of a daemon's outlives the cluster, so there is nothing to shut down in order. */
  private void removeAll() throws IOException {
    ClusterRecord recorded = ClusterRecord.read(clusterRecord);
    List<ProcessHandle> processes =
        recorded.daemons().stream()
            .flatMap(daemon -> daemon.handle().stream())
            .flatMap(daemon -> Stream.concat(Stream.of(daemon), daemon.descendants()))
            .toList();
    processes.forEach(ProcessHandle::destroyForcibly);
    // A dead process that nobody has reaped counts as alive, but has no command.
    while (processes.stream()
        .anyMatch(each -> each.isAlive() && each.info().command().isPresent())) {
      pause();
    }
    delete(work);
    ClusterRecord.of("", List.of()).write(clusterRecord);
    if (!recorded.sharedFolder().isEmpty()) {
      SharedFolder.delete(recorded.sharedFolder());
    }
  }

  private Path log(String daemon) {
    return logs.resolve(daemon + ".log");
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      MoreFiles.deleteRecursively(tree, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static void pause() {
    Uninterruptibles.sleepUninterruptibly(100, TimeUnit.MILLISECONDS);
  }
}
