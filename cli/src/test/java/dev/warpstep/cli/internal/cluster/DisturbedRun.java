package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.hadoop.fs.SafeModeAction;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** A run on a cluster that meets faults midway, and must still give the undisturbed answer. */
record DisturbedRun(TestCluster cluster, Depots depots, Path folder) {
  interface Fault {
    void strike() throws Exception;
  }

  /** Keeps a file system in safe mode for longer than a task or the client may be silent. */
  static void safeModeOf(DistributedFileSystem files) throws IOException, InterruptedException {
    files.setSafeMode(SafeModeAction.ENTER);
    Thread.sleep(11_000);
    files.setSafeMode(SafeModeAction.LEAVE);
  }

  /** Strikes each fault after a new checkpoint, and requires the undisturbed answer. */
  Outcome through(Path site, String location, Fault... faults) throws Exception {
    Folder out = HamaRuntime.configuredBy(site).folder(location);

    depots.brake();
    try (Client client =
        Client.start(
            folder,
            "warpstep run --engine sync --peers 2 --checkpoint-every 0.5",
            depots.with("--conf", site, "--out", location))) {
      for (Fault fault : faults) {
        awaitNewCheckpoints(client, out.folder("checkpoints"));
        fault.strike();
      }
      awaitNewCheckpoints(client, out.folder("checkpoints"));
      depots.release();
      Outcome outcome = client.finish().succeeded();
      assertThat(Depots.Answer.in(out)).isEqualTo(depots.undisturbed());
      return outcome;
    } finally {
      depots.release();
      TestCluster.awaitEndOf(cluster.tasks());
    }
  }

  /** The first new name may be of one that a fault has cut short, and the last is not whole yet. */
  private static void awaitNewCheckpoints(Client client, Folder checkpoints) throws IOException {
    Set<String> seen = new HashSet<>(checkpoints.list());
    int before = seen.size();
    client.runsUntil(() -> seen.addAll(checkpoints.list()) && seen.size() >= before + 4);
  }
}
