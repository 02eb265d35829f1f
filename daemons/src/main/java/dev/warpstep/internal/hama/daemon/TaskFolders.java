package dev.warpstep.internal.hama.daemon;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;

/** What tasks leave on a groom's disks, and Hama never removes. */
public final class TaskFolders {
  private static final int JOBS_WITH_LOGS = 50;

  private final List<File> workRoots;
  private final File logRoot;

  TaskFolders(String[] localDirs, Path logs) {
    workRoots = Stream.of(localDirs).map(dir -> new File(dir, "groomServer")).toList();
    logRoot = logs.resolve("tasklogs").toFile();
  }

  /** Removes the work folders of all but the named tasks, and the logs of old jobs. */
  public void keepOnly(Set<String> tasks) {
    workRoots.stream()
        .flatMap(TaskFolders::entries)
        .filter(folder -> !tasks.contains(folder.getName()))
        .forEach(FileUtil::fullyDelete);
    entries(logRoot)
        .sorted(Comparator.comparing(File::getName).reversed())
        .skip(JOBS_WITH_LOGS)
        .forEach(FileUtil::fullyDelete);
  }

  private static Stream<File> entries(File folder) {
    return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
  }
}
