package dev.warpstep.internal.files.result;

import com.google.common.collect.Lists;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * A claimed folder for a run or an estimate. If it holds earlier files, the new work goes on in a
 * subfolder, the replacement, and takes their place only when it is whole.
 */
public final class Destination implements AutoCloseable {
  private static final String REPLACEMENT = "replacement~";
  private static final Pattern REPLACEMENT_NAME = Pattern.compile(REPLACEMENT + "\\d{1,9}");

  /** Marks a replacement whose model failed, and would fail again if it were resumed. */
  private static final String FAILURE = "failure.txt";

  private final Folder folder;
  private final FolderClaim claim;
  private Optional<String> replacement;

  private Destination(Folder folder, FolderClaim.Step<Optional<String>> choice) {
    this.folder = folder;
    claim = FolderClaim.on(folder);
    replacement = claim.closeIfFails(choice);
  }

  /**
   * Claims a folder for new work.
   *
   * @param overwrite whether an earlier run, estimate or report may be replaced; other files always
   *     stay
   * @throws InvalidInputException if the folder is taken or cannot be written
   */
  public static Destination claim(Folder folder, ResultKind kind, boolean overwrite) {
    return new Destination(
        folder,
        () -> {
          EarlierFiles earlier = new EarlierFiles(folder);
          if (kind == ResultKind.RUN) {
            earlier.refuseForeignFiles(overwrite);
          }
          if (!overwrite) {
            earlier.requireNone();
          }
          int last =
              replacementsIn(folder).stream().mapToInt(Destination::numberOf).max().orElse(0);
          return earlier.names().isEmpty()
              ? Optional.empty()
              : Optional.of(REPLACEMENT + (last + 1));
        });
  }

  /** Claims a folder to go on with the work that {@link #resumableIn} finds there. */
  public static Destination reclaim(Folder folder) {
    return new Destination(folder, () -> resumableReplacement(folder));
  }

  /** Claims a folder that another process has examined, to work where that one chose to. */
  public static Destination takeOver(Folder folder, Optional<String> replacement) {
    return new Destination(folder, () -> replacement);
  }

  /** Returns the newest replacement that can be resumed, or else the folder itself. */
  public static Folder resumableIn(Folder folder) throws IOException {
    FolderClaim.settle(folder);
    Folder work = resumableReplacement(folder).map(folder::folder).orElse(folder);
    FolderClaim.settle(work);
    return work;
  }

  static boolean isReplacement(String name) {
    return REPLACEMENT_NAME.matcher(name).matches();
  }

  /** Returns the claimed folder. */
  public Folder folder() {
    return folder;
  }

  /** Returns the claim. */
  public FolderClaim claim() {
    return claim;
  }

  /** Returns where the new files go. */
  public Folder work() {
    return replacement.map(folder::folder).orElse(folder);
  }

  /** Returns the name of the subfolder that the work goes on in, if it does. */
  public Optional<String> replacement() {
    return replacement;
  }

  /** Returns whether the folder still holds earlier files, which the work is to replace. */
  public boolean replaces() {
    return replacement.isPresent();
  }

  /** Says where the files of unfinished work are, if that is not in the folder itself. */
  public Optional<String> whereabouts() {
    return replacement.map(
        name ->
            "%s keeps its earlier files until their replacement in %s is whole."
                .formatted(folder, work()));
  }

  /** Fails if the folder is no longer this writer's. */
  public void requireHeld() throws IOException {
    claim.requireHeld();
  }

  /** Puts the work, which is whole, in the place of the earlier files. */
  public void publish() throws IOException {
    if (replacement.isPresent()) {
      requireHeld();
      List<String> obsolete = new ArrayList<>(new EarlierFiles(folder).names());
      obsolete.remove(replacement.get());
      Renames.install(folder, replacement.get(), obsolete);
      replacement = Optional.empty();
    }
  }

  /** Records that the model has failed, so that a resume of the folder means its earlier files. */
  public void markFailed(String cause) throws IOException {
    if (replaces()) {
      TextFiles.replace(work(), FAILURE, cause + "\n");
    }
  }

  /** Deletes the replacements that hold nothing of use, and gives the folder up. */
  @Override
  public void close() {
    try (claim) {
      requireHeld();
      for (String name :
          Renames.areUnfinishedIn(folder) ? List.<String>of() : replacementsIn(folder)) {
        Folder work = folder.folder(name);
        if (!EarlierFiles.holdProgress(work)
            && !work.contains(RunFolder.RESULT)
            && work.folder(RunFolder.OUTPUT).list().isEmpty()) {
          folder.delete(name);
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Destination.class).debug("The next writer will tidy {}", folder, e);
    }
  }

  private static Optional<String> resumableReplacement(Folder folder) throws IOException {
    for (String name : Lists.reverse(replacementsIn(folder))) {
      Folder work = folder.folder(name);
      if (!work.contains(FAILURE) && EarlierFiles.holdProgress(work)) {
        return Optional.of(name);
      }
    }
    return Optional.empty();
  }

  private static List<String> replacementsIn(Folder folder) throws IOException {
    return folder.list().stream()
        .filter(Destination::isReplacement)
        .sorted(Comparator.comparingInt(Destination::numberOf))
        .toList();
  }

  private static int numberOf(String replacement) {
    return Integer.parseInt(replacement.substring(REPLACEMENT.length()));
  }
}
