package dev.warpstep.internal.files.filesystem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StorageTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(strings = {"plain", "a b", "12:30", "100%", "a%20b", "[a]*{b,c}?", "a#b", "a\\b"})
  void namesAreTakenLetterForLetter(String name) throws IOException {
    Path onDisk = root.resolve(name).resolve(name);
    for (String location :
        List.of(root.resolve(name).toString(), root.resolve(name).toUri().toString())) {
      Folder folder = Storage.folder(location).folder(name);
      write(folder, name, location);

      assertThat(onDisk.resolve(name)).hasContent(location);
      assertThat(onDisk.toFile().list()).containsExactly(name);
      assertThat(Storage.folder(folder.toString()).list()).containsExactly(name);
      try (InputStream in = folder.open(name)) {
        assertThat(in).hasContent(location);
      }
      folder.delete(name);
      assertThat(folder.contains(name)).isFalse();
    }
  }

  @Test
  void relativePathsStartAtTheWorkingDirectory() throws IOException {
    assertThat(Storage.folder(".").list()).contains("pom.xml", "src").isSorted();
    assertThat(Storage.folder("src").contains("main")).isTrue();
    assertThat(Storage.folder("run:1").folder("trace")).hasToString("run:1/trace");
  }

  @Test
  void anAbsentFolderIsEmptyAndIsNotCreatedByLooking() throws IOException {
    Folder absent = folder().folder("absent");
    absent.delete("nothing");

    assertThat(absent.list()).isEmpty();
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void anExistingFileIsNeverOverwritten() throws IOException {
    write(folder(), "result", "first");

    assertThatThrownBy(() -> write(folder(), "result", "second")).isInstanceOf(IOException.class);
    assertThat(root.resolve("result")).hasContent("first");
  }

  @Test
  void flushedBytesAreVisibleBeforeClosing() throws IOException {
    try (OutputStream out = folder().create("trace")) {
      out.write('x');
      out.flush();
      assertThat(root.resolve("trace")).hasContent("x");
    }
  }

  @Test
  void renamingReplacesTheTarget() throws IOException {
    write(folder(), "old", "1");
    write(folder(), "new", "2");
    folder().rename("new", "old");

    assertThat(folder().list()).containsExactly("old");
    assertThat(root.resolve("old")).hasContent("2");
    assertThatThrownBy(() -> folder().rename("new", "old")).isInstanceOf(IOException.class);
  }

  @Test
  void deletingAFolderDoesNotFollowLinks() throws IOException {
    write(folder().folder("kept"), "file", "1");
    write(folder().folder("run"), "file", "2");
    Files.createSymbolicLink(root.resolve("run/link"), root.resolve("kept"));
    folder().delete("run");

    assertThat(folder().list()).containsExactly("kept");
    assertThat(root.resolve("kept/file")).exists();
  }

  @Test
  void aFileIsNotListedAsAFolder() throws IOException {
    write(folder(), "file", "");

    assertThatThrownBy(() -> folder().folder("file").list()).hasMessageContaining("not a folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "..", "a/../..", "/a"})
  void aNameCannotLeaveTheFolder(String name) {
    assertThatThrownBy(() -> folder().folder("a").folder(name))
        .isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "nosuch:///runs", "hdfs:///runs", "file://runs/a", "a\0b"})
  void anUnusableLocationIsNamed(String location) {
    assertThatThrownBy(() -> Storage.folder(location))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(location.isEmpty() ? "empty" : location);
  }

  private Folder folder() {
    return Storage.folder(root.toString());
  }

  private static void write(Folder folder, String name, String text) throws IOException {
    try (OutputStream out = folder.create(name)) {
      out.write(text.getBytes(UTF_8));
    }
  }
}
