package dev.warpstep.internal.model.parameter;

import dev.warpstep.model.InputFile;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A parameter's file, which enters those beside it among the model's files. */
final class FileOfParameter implements InputFile {
  private final String key;
  private final Map<String, LoadedFile> files;
  private final LoadedFile file;

  FileOfParameter(String key, Map<String, LoadedFile> files) {
    this.key = key;
    this.files = files;
    file = Objects.requireNonNull(files.get(key));
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public InputStream open() {
    return file.open();
  }

  @Override
  public Optional<InputFile> beside(String path) {
    String other = key + Parameters.BESIDE + path;
    if (!files.containsKey(other)) {
      try {
        Path place = Path.of(name()).resolveSibling(path);
        if (!Files.exists(place)) {
          return Optional.empty();
        }
        files.put(other, LoadedFile.load(place.toString()));
      } catch (InvalidPathException e) {
        return Optional.empty();
      }
    }
    return Optional.of(new FileOfParameter(other, files));
  }
}
