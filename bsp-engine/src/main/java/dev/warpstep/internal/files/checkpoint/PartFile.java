package dev.warpstep.internal.files.checkpoint;

import com.google.common.io.Closeables;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.files.filesystem.DamagedFileException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.FormatMark;
import dev.warpstep.internal.kernel.shard.BlockKind;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * One peer's file in a checkpoint: a mark, then blocks, then an empty block of kind 0. A block is
 * its kind and length, its words, and the CRC-32C of the file's name and all its blocks so far.
 */
public final class PartFile {
  private static final FormatMark MARK = new FormatMark("WARPCKP", 1);
  private static final int END = 0;
  private static final int MOST_WORDS = (Integer.MAX_VALUE - 16) / Long.BYTES;

  private PartFile() {}

  /** Writes a part's blocks. */
  public static final class Writer {
    private final DataOutputStream out;
    private final CRC32C checksum;

    private Writer(OutputStream file, String name) throws IOException {
      out = new DataOutputStream(file);
      checksum = checksumOf(name);
      MARK.write(out);
    }

    /** Returns where to put blocks of one kind. */
    public Consumer<Frame> blocks(BlockKind kind) {
      return block -> {
        try {
          write(kind.code(), block);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      };
    }

    private void write(int code, Frame block) throws IOException {
      if (block.size() > MOST_WORDS) {
        throw new IOException("one LP's state is over 2 GB");
      }
      ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (1 + block.size()));
      bytes.putInt(code).putInt(block.size());
      for (int i = 0; i < block.size(); i++) {
        bytes.putLong(block.get(i));
      }
      checksum.update(bytes.array());
      out.write(bytes.array());
      out.writeInt((int) checksum.getValue());
    }
  }

  static void write(Folder checkpoints, String name, Consumer<Writer> blocks) throws IOException {
    checkpoints.replace(
        name,
        file -> {
          Writer part = new Writer(file, name);
          try {
            blocks.accept(part);
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
          part.write(END, new Frame());
        });
  }

  /** Reads a part's blocks. */
  public static final class Reader implements AutoCloseable {
    private final String name;
    private final String location;
    private final DataInputStream in;
    private final CRC32C checksum;
    private boolean begun;

    Reader(Folder checkpoints, String name) throws IOException {
      this.name = name;
      location = checkpoints + "/" + name;
      checksum = checksumOf(name);
      in = new DataInputStream(DamagedFileException.openRequired(checkpoints, name));
    }

    /** Passes on the next block once its checksum has been found right, or returns false. */
    public boolean readBlock(BiConsumer<BlockKind, FrameReader> blocks) throws IOException {
      try {
        if (!begun && !MARK.begins(in, location)) {
          throw new DamagedFileException(name + " is not a part of a checkpoint");
        }
        begun = true;
        byte[] head = in.readNBytes(Long.BYTES);
        Frame block = readWords(in, head, checksum, name);
        int code = ByteBuffer.wrap(head).getInt();
        if (code != END) {
          blocks.accept(kindOf(code, name), new FrameReader(block));
        }
        return code != END;
      } catch (EOFException e) {
        throw new DamagedFileException(name + " is cut short");
      }
    }

    @Override
    public void close() {
      Closeables.closeQuietly(in);
    }
  }

  private static Frame readWords(DataInputStream in, byte[] head, CRC32C checksum, String name)
      throws IOException {
    if (head.length < Long.BYTES) {
      throw new EOFException();
    }
    int words = ByteBuffer.wrap(head).getInt(Integer.BYTES);
    // Memory is taken only as bytes arrive, so a damaged length ends in a failed checksum.
    byte[] body = in.readNBytes(Long.BYTES * Math.max(0, Math.min(words, MOST_WORDS)));
    checksum.update(head);
    checksum.update(body);
    if (in.readInt() != (int) checksum.getValue()) {
      throw new DamagedFileException(name + " fails its checksum");
    }
    Frame block = new Frame();
    for (ByteBuffer bytes = ByteBuffer.wrap(body); bytes.hasRemaining(); ) {
      block.add(bytes.getLong());
    }
    return block;
  }

  private static BlockKind kindOf(int code, String name) throws IOException {
    return BlockKind.of(code)
        .orElseThrow(
            () -> new DamagedFileException(name + " has a block of the unknown kind " + code));
  }

  /** Starts from the name, so that a sound part in another's place is noticed. */
  private static CRC32C checksumOf(String name) {
    CRC32C checksum = new CRC32C();
    checksum.update(name.getBytes(StandardCharsets.UTF_8));
    return checksum;
  }
}
