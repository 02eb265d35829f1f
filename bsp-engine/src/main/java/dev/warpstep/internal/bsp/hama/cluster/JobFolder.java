package dev.warpstep.internal.bsp.hama.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.hama.task.TaskProcess;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.TaskAttemptID;

/**
 * A job's private folder in the cluster's system folder, through which the client finds the tasks.
 * It holds the job's secret, and each task leaves its address there as it starts.
 */
record JobFolder(Folder folder) {
  private static final String KEY = "warpstep.job.folder";
  private static final String SECRET = "secret";
  private static final Pattern ADDRESS = Pattern.compile("address-(\\d+)");

  /** Starts this process's part in the job that a task's configuration describes. */
  static void startTask(Configuration task, TaskAttemptID id) {
    int number = id.getTaskID().getId();
    Folder folder = new JobSettings(task).folder(task.getRaw(KEY));
    try {
      TaskProcess process = TaskProcess.start(task, number, Secret.readFrom(folder, SECRET));
      byte[] address = Addresses.text(process.address()).getBytes(UTF_8);
      folder.replace("address-" + number, out -> out.write(address));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void prepare(Secret secret, Configuration job) throws IOException {
    secret.writeTo(folder, SECRET);
    job.set(KEY, folder.uri());
  }

  /** Returns the numbers of the tasks that have left their addresses. */
  List<Integer> startedTasks() throws IOException {
    return folder.list().stream()
        .map(ADDRESS::matcher)
        .filter(Matcher::matches)
        .map(name -> Integer.valueOf(name.group(1)))
        .toList();
  }

  String addressOf(int task) throws IOException {
    try (InputStream in = folder.open("address-" + task)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
