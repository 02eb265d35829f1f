package dev.warpstep.internal.run.client;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.FolderClaim;
import java.io.IOException;
import java.util.Optional;

/**
 * A run's folder as a client has claimed it, and leaves it to an application master. So a folder
 * that is taken is refused at once, and not after a wait in YARN's queue.
 *
 * @param claimFile the name of the client's claim
 * @param replacement the subfolder to work in, if the folder holds earlier files
 * @param firstCheckpoint the number from which on checkpoints are this application's
 * @param jar where the client has the model, for a later resume to find it
 */
record Handover(String claimFile, Optional<String> replacement, long firstCheckpoint, String jar) {
  static Handover read(FrameReader in) {
    return new Handover(
        Bytes.readText(in),
        Optional.of(Bytes.readText(in)).filter(name -> !name.isEmpty()),
        in.next(),
        Bytes.readText(in));
  }

  void write(Frame frame) {
    Bytes.writeText(claimFile, frame);
    Bytes.writeText(replacement.orElse(""), frame);
    frame.add(firstCheckpoint);
    Bytes.writeText(jar, frame);
  }

  /** Ends the client's claim, or waits for that of a lost master to end. */
  void releaseClaimOn(Folder folder, boolean followsLoss) throws IOException {
    if (folder.contains(claimFile)) {
      folder.delete(claimFile);
    } else if (followsLoss) {
      FolderClaim.awaitNoneOn(folder);
    } else {
      throw new InvalidInputException(
          "The application master's machine does not share %s with the client, or another writer has taken it; give a folder on HDFS, or on a file system that all machines mount at that path."
              .formatted(folder));
    }
  }
}
