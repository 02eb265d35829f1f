package dev.warpstep.internal.files.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderClaimTest {
  @TempDir Path path;
  private Folder folder;

  @BeforeEach
  void findFolder() {
    folder = Storage.folder(path.toString());
  }

  @Test
  void aSecondWriterIsRefusedByTheFirstOnesNameUntilThatHasEnded() throws IOException {
    FolderClaim first = FolderClaim.on(folder);
    assertThatThrownBy(() -> FolderClaim.on(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(path.toString(), "process " + ProcessHandle.current().pid());

    first.close();
    FolderClaim.on(folder).close();

    assertThat(folder.list()).isEmpty();
  }

  @Test
  void aProcessThatHasTakenOverTheIdDoesNotHoldTheClaim() throws IOException {
    ClaimOwner self = ClaimOwner.self();
    long living = ProcessHandle.current().parent().orElseThrow().pid();
    leaveClaim(new ClaimOwner(self.host(), self.pidSpace(), living, "0").toJson(), Duration.ZERO);

    FolderClaim.on(folder).close();

    assertThat(folder.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClaimFromElsewhereHoldsUntilItsLeaseRunsOut(boolean readable) throws IOException {
    String owner = readable ? new ClaimOwner("far", "far away", 7, "1").toJson() : "{\"format";
    leaveClaim(owner, FolderClaim.LEASE.dividedBy(2));
    assertThatThrownBy(() -> FolderClaim.on(folder))
        .hasMessageContainingAll(readable ? "process 7 on far" : "another process", "expires in");

    leaveClaim(owner, FolderClaim.LEASE.plusSeconds(2));
    FolderClaim.on(folder).close();

    assertThat(folder.list()).isEmpty();
  }

  private void leaveClaim(String content, Duration age) throws IOException {
    Path file = Files.writeString(path.resolve(".writer-0-0.json"), content);
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(age)));
  }
}
