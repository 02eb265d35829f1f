package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.common.FrameStreams;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * A folder on the cluster's shared file system through which a job's client and tasks talk, so that
 * neither needs a route to the other. The job lasts as long as its input is there.
 */
final class ControlFolder {
  /** How often each side shows that it lives, and looks at the other's notices. */
  static final Duration PERIOD = Duration.ofMillis(200);

  private static final String INPUT = "input";

  private final Folder parent;
  private final String name;
  private final Folder folder;

  ControlFolder(Folder parent, String name) {
    this.parent = parent;
    this.name = name;
    folder = parent.folder(name);
  }

  /** Returns where the client writes, as peer 0. */
  Side client() {
    return new Side(folder.folder("client"));
  }

  Side tasks() {
    return new Side(folder.folder("tasks"));
  }

  void open(Frame input) throws IOException {
    write(folder, INPUT, List.of(input));
  }

  Frame input() throws IOException {
    return read(folder, INPUT).get(0);
  }

  boolean isOpen() throws IOException {
    return folder.contains(INPUT);
  }

  /** Ends the job. Each party calls it after its own last write, so one of them succeeds. */
  void remove() {
    try {
      folder.delete(INPUT);
      parent.delete(name);
    } catch (IOException e) {
      LoggerFactory.getLogger(ControlFolder.class).debug("Cannot remove {} yet", folder, e);
    }
  }

  /** The notices of the client, or those of all tasks. */
  record Side(Folder folder) {
    /** Returns each peer's notices of a kind in the order of their numbers. */
    List<ControlFile> notices() throws IOException {
      return folder.list().stream()
          .flatMap(name -> ControlFile.named(name).stream())
          .sorted(Comparator.comparingLong(ControlFile::number))
          .toList();
    }

    /** Makes the notice appear whole or not at all. */
    void post(ControlFile file, List<Frame> content) throws IOException {
      write(folder, file.name(), content);
    }

    /** Reads a notice and removes it. */
    List<Frame> take(ControlFile file) throws IOException {
      List<Frame> content = read(folder, file.name());
      folder.delete(file.name());
      return content;
    }
  }

  private static void write(Folder folder, String file, List<Frame> frames) throws IOException {
    folder.replace(
        file,
        bytes -> {
          DataOutputStream out = new DataOutputStream(bytes);
          out.writeInt(frames.size());
          for (Frame frame : frames) {
            FrameStreams.write(frame, out);
          }
        });
  }

  private static List<Frame> read(Folder folder, String file) throws IOException {
    try (DataInputStream in = new DataInputStream(folder.open(file))) {
      List<Frame> frames = new ArrayList<>();
      for (int remaining = in.readInt(); remaining > 0; remaining--) {
        frames.add(FrameStreams.read(in));
      }
      return frames;
    }
  }
}
