package dev.warpstep.internal.files.filesystem;

import java.io.FilterOutputStream;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;

/**
 * A file being written, whose failures name it. Each is a new exception: HDFS throws one object
 * again on closing, which {@code try} cannot add to itself as suppressed.
 */
final class NamedOutput extends FilterOutputStream {
  private interface Operation {
    void run() throws IOException;
  }

  private final FSDataOutputStream stream;
  private final Folder file;

  NamedOutput(FSDataOutputStream stream, Folder file) {
    super(stream);
    this.stream = stream;
    this.file = file;
  }

  @Override
  public void write(int octet) throws IOException {
    named(() -> stream.write(octet));
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    named(() -> stream.write(bytes, from, length));
  }

  /** On HDFS a plain flush leaves the bytes in this process. */
  @Override
  public void flush() throws IOException {
    named(stream::hflush);
  }

  @Override
  public void close() throws IOException {
    named(stream::close);
  }

  private void named(Operation operation) throws IOException {
    try {
      operation.run();
    } catch (IOException e) {
      throw new WriteException(file, e);
    }
  }
}
