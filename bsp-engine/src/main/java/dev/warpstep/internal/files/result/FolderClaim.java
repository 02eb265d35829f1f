package dev.warpstep.internal.files.result;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The right to write in a folder, which one process has at a time. Each contender puts a file of
 * its own there and then looks for others, so no two can miss each other, and nobody need take over
 * a file.
 *
 * <p>A claim ends with its process. Other machines cannot see that, so the owner also touches its
 * file, and they take a claim that has not been touched for a minute as ended.
 */
public final class FolderClaim implements AutoCloseable {
  static final Duration LEASE = Duration.ofMinutes(1);
  private static final Duration RENEWAL = LEASE.dividedBy(6);

  /** How long the first of two that have met waits for the second to withdraw. */
  private static final Duration RACE = Duration.ofSeconds(1);

  private static final Pattern NAME = Pattern.compile("\\.writer-[0-9a-f-]+\\.json");

  /** A file that this process failed to delete must not keep it out of the folder. */
  private static final Set<String> HELD_HERE = ConcurrentHashMap.newKeySet();

  interface Step<T> {
    T take() throws IOException;
  }

  private record Rival(String file, String refusal) {}

  private final Folder folder;
  private final String file =
      ".writer-%012x-%016x.json"
          .formatted(System.currentTimeMillis(), ThreadLocalRandom.current().nextLong());
  private final CountDownLatch released = new CountDownLatch(1);

  private FolderClaim(Folder folder) {
    this.folder = folder;
  }

  /**
   * Claims a folder, which need not exist, and finishes any {@link Renames} that were cut short.
   *
   * @throws InvalidInputException if another process has the folder, or it cannot be written
   */
  public static FolderClaim on(Folder folder) {
    FolderClaim claim = new FolderClaim(folder);
    return claim.closeIfFails(
        () -> {
          claim.acquire();
          Renames.finishIn(folder);
          return claim;
        });
  }

  /**
   * Takes a step that prepares the folder. If that fails, gives the claim up and refuses the
   * folder.
   */
  <T> T closeIfFails(Step<T> step) {
    try {
      return step.take();
    } catch (IOException e) {
      close();
      throw new InvalidInputException(WriteException.sentence(folder, e), e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Makes a folder fit for reading, should its last writer have died while it replaced files. */
  public static void settle(Folder folder) throws IOException {
    if (Renames.areUnfinishedIn(folder)) {
      on(folder).close();
    }
  }

  /** Refuses a folder that another process is writing, without claiming it. */
  public static void requireNoneOn(Folder folder) throws IOException {
    Rival rival = new FolderClaim(folder).firstRival();
    if (rival != null) {
      throw new InvalidInputException(rival.refusal());
    }
  }

  /** Waits for as long as the claim of a process that has died elsewhere can last. */
  public static void awaitNoneOn(Folder folder) throws IOException {
    long deadline = System.nanoTime() + LEASE.plus(RENEWAL).toNanos();
    while (new FolderClaim(folder).firstRival() != null && System.nanoTime() - deadline < 0) {
      Uninterruptibles.sleepUninterruptibly(RACE);
    }
  }

  static boolean isFileOfOne(String name) {
    return NAME.matcher(name).lookingAt();
  }

  /** Returns the claim's file, by which a task can tell that it sees the same folder. */
  public String fileUri() {
    return folder.folder(file).uri();
  }

  /** Returns that file's name. Whoever deletes it may claim the folder next. */
  public String fileName() {
    return file;
  }

  /** Fails if the claim has expired and another has been made, or the folder has been deleted. */
  public void requireHeld() throws IOException {
    if (!folder.contains(file)) {
      throw new IOException("it was deleted or taken over by another writer");
    }
  }

  @Override
  public void close() {
    released.countDown();
    HELD_HERE.remove(file);
    try {
      folder.delete(file);
    } catch (IOException e) {
      LoggerFactory.getLogger(FolderClaim.class)
          .debug("The claim on {} is left to expire", folder, e);
    }
  }

  private void acquire() throws IOException {
    HELD_HERE.add(file);
    try {
      TextFiles.replace(folder, file, ClaimOwner.self().toJson());
    } catch (WriteException e) {
      // Users know the folder, and not this file.
      throw e.getCause() instanceof IOException reason ? reason : e;
    }
    long deadline = System.nanoTime() + RACE.toNanos();
    for (Rival rival = firstRival(); rival != null; rival = firstRival()) {
      if (rival.file().compareTo(file) < 0 || System.nanoTime() - deadline > 0) {
        throw new InvalidInputException(rival.refusal());
      }
      Uninterruptibles.sleepUninterruptibly(RACE.dividedBy(100));
    }
    Thread renewal = new Thread(this::renewUntilReleased, "warpstep-claim");
    renewal.setDaemon(true);
    renewal.start();
  }

  /** Returns the oldest other claim that holds, and deletes ended ones on the way. */
  private @Nullable Rival firstRival() throws IOException {
    for (String other : folder.list()) {
      if (NAME.matcher(other).matches() && !other.equals(file)) {
        Optional<String> refusal = refusalBy(other);
        if (refusal.isPresent()) {
          return new Rival(other, refusal.get());
        }
        folder.delete(other);
      }
    }
    return null;
  }

  private Optional<String> refusalBy(String other) throws IOException {
    String text;
    Instant renewed;
    try {
      renewed = folder.modified(other);
      text = TextFiles.read(folder, other);
    } catch (FileNotFoundException e) {
      if (folder.contains(other)) {
        throw e;
      }
      return Optional.empty();
    }
    Optional<ClaimOwner> owner = ownerIn(text);
    String refusal =
        "%s is being written by %s; wait for it to end, or choose another folder."
            .formatted(folder, owner.map(ClaimOwner::toString).orElse("another process"));
    if (owner.isPresent() && owner.get().isOnThisMachine()) {
      boolean holds =
          owner.get().equals(ClaimOwner.self()) ? HELD_HERE.contains(other) : owner.get().isAlive();
      return holds ? Optional.of(refusal) : Optional.empty();
    }
    Duration left = Duration.between(Instant.now(), renewed.plus(LEASE));
    return left.isNegative()
        ? Optional.empty()
        : Optional.of(
            refusal + " If it has died, its claim expires in " + (left.toSeconds() + 1) + " s.");
  }

  private static Optional<ClaimOwner> ownerIn(String text) {
    try {
      return Optional.of(Fields.parse(text, ClaimOwner::read));
    } catch (IOException | InvalidInputException damagedOrNewer) {
      return Optional.empty();
    }
  }

  private void renewUntilReleased() {
    while (!Uninterruptibles.awaitUninterruptibly(released, RENEWAL)) {
      try {
        folder.touch(file);
      } catch (IOException e) {
        LoggerFactory.getLogger(FolderClaim.class).debug("Cannot renew the claim on {}", folder, e);
      }
    }
  }
}
