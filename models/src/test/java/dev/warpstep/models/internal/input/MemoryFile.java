package dev.warpstep.models.internal.input;

import dev.warpstep.model.InputFile;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** A file that a test makes up. */
public final class MemoryFile implements InputFile {
  private final String name;
  private final byte[] content;

  public MemoryFile(String name, byte[] content) {
    this.name = name;
    this.content = content.clone();
  }

  public MemoryFile(String name, String text) {
    this(name, text.getBytes(StandardCharsets.UTF_8));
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
