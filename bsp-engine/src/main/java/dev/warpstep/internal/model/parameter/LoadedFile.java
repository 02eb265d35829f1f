package dev.warpstep.internal.model.parameter;

import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.model.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A model's input file, read once by the client. */
public final class LoadedFile implements InputFile {
  private static final long MOST_BYTES = 256L << 20;

  private final String name;
  private final byte[] content;

  private LoadedFile(String name, byte[] content) {
    this.name = name;
    this.content = content;
  }

  static LoadedFile load(String name) {
    String complaint = "Cannot read '" + name + "': ";
    try (InputStream in = Files.newInputStream(Path.of(name))) {
      byte[] content = in.readNBytes((int) MOST_BYTES + 1);
      if (content.length > MOST_BYTES) {
        throw new InvalidInputException(complaint + "it is over " + (MOST_BYTES >> 20) + " MB.");
      }
      return new LoadedFile(name, content);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(complaint + "there is no such file.", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(complaint + "permission is denied.", e);
    } catch (IOException | InvalidPathException e) {
      throw new InvalidInputException(complaint + e.getMessage() + ".", e);
    }
  }

  /** Reads the file that {@link #write} appended. */
  public static LoadedFile read(FrameReader reader) {
    return new LoadedFile(Bytes.readText(reader), Bytes.read(reader));
  }

  /** Appends the file to a frame. */
  public void write(Frame frame) {
    Bytes.writeText(name, frame);
    Bytes.write(content, frame);
  }

  /** Returns a hash of the content. */
  public String fingerprint() {
    return Hashing.sha256().hashBytes(content).toString();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(content);
  }
}
