package dev.warpstep.cli.internal.faults;

import dev.warpstep.cli.internal.Outcome;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk under the scheme {@code faulty}, on which chosen calls fail. */
public final class FaultyFileSystem extends RawLocalFileSystem {
  private static final AtomicLong CALLS = new AtomicLong();

  /** Hadoop's own methods call each other, and only the outermost call counts. */
  private static final ThreadLocal<Boolean> WITHIN_CALL = ThreadLocal.withInitial(() -> false);

  private static volatile Faults faults = Faults.NONE;

  /** Says whether a call, such as "write /a/b", fails. */
  interface Faults {
    Faults NONE = (number, call) -> false;

    boolean strike(long number, String call);
  }

  private interface Call<T> {
    T make() throws IOException;
  }

  static String uriOf(java.nio.file.Path folder) {
    return "faulty://" + folder.toAbsolutePath();
  }

  /** Runs a command with some faults, counting calls from 0. */
  static Outcome during(Faults chosen, Supplier<Outcome> command) {
    CALLS.set(0);
    faults = chosen;
    try {
      return command.get();
    } finally {
      faults = Faults.NONE;
    }
  }

  static long calls() {
    return CALLS.get();
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public FileStatus getFileStatus(Path file) throws IOException {
    return call("status", file, () -> super.getFileStatus(file));
  }

  @Override
  public boolean exists(Path file) throws IOException {
    return call("exists", file, () -> Files.exists(onDisk(file)));
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    return call("list", folder, () -> super.listStatus(folder));
  }

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    return call("open", file, () -> super.open(file, bufferSize));
  }

  @Override
  public boolean delete(Path file, boolean recursive) throws IOException {
    return call("delete", file, () -> super.delete(file, recursive));
  }

  @Override
  public boolean mkdirs(Path folder) throws IOException {
    return call("mkdirs", folder, () -> Files.createDirectories(onDisk(folder))) != null;
  }

  @Override
  @SuppressWarnings("deprecation") // It is what FileUtil.rename calls.
  protected void rename(Path from, Path to, Options.Rename... options) throws IOException {
    call("rename", to, () -> Files.move(onDisk(from), onDisk(to), StandardCopyOption.ATOMIC_MOVE));
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path file, boolean append, FsPermission permission) throws IOException {
    OutputStream disk =
        call(
            "create",
            file,
            () -> Files.newOutputStream(onDisk(file), StandardOpenOption.CREATE_NEW));
    return new FilterOutputStream(disk) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        disk.write(bytes, from, length / 2);
        call("write", file, () -> length);
        disk.write(bytes, from + length / 2, length - length / 2);
      }

      @Override
      public void close() throws IOException {
        disk.close();
        call("close", file, () -> disk);
      }
    };
  }

  private java.nio.file.Path onDisk(Path file) {
    return pathToFile(file).toPath();
  }

  private static <T> T call(String name, Path file, Call<T> call) throws IOException {
    if (WITHIN_CALL.get()) {
      return call.make();
    }
    if (faults.strike(CALLS.getAndIncrement(), name + " " + file.toUri().getPath())) {
      throw new IOException("No space left on device");
    }
    WITHIN_CALL.set(true);
    try {
      return call.make();
    } finally {
      WITHIN_CALL.set(false);
    }
  }
}
