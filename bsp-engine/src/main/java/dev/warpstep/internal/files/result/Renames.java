package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Renames within a claimed folder that happen all or not at all. Their list is stored first, so if
 * the writer dies among them, the next to claim the folder makes the rest.
 */
public final class Renames {
  private static final String JOURNAL = "renames~.json";
  private static final int FORMAT_VERSION = 1;
  private static final String DRAFT_FIELD = "draft";

  /** The name of a subfolder for files that are to be installed together. */
  public static final String DRAFT = "draft~";

  /** Where, within a draft, the files go that it replaces. They are deleted with it. */
  static final String REPLACED = "replaced~";

  private record Rename(String from, String to) {}

  private record Journal(List<Rename> renames, String draft) {}

  private final Folder folder;
  private final List<Rename> renames = new ArrayList<>();

  Renames(Folder folder) {
    this.folder = folder;
  }

  /**
   * Moves all entries of a subfolder up into the folder, and deletes those that they replace.
   *
   * @param obsolete further entries to delete
   */
  public static void install(Folder folder, String draft, List<String> obsolete)
      throws IOException {
    List<String> entries =
        folder.folder(draft).list().stream()
            .filter(name -> !FolderClaim.isFileOfOne(name) && !name.equals(REPLACED))
            .toList();
    new Renames(folder).install(draft, entries, obsolete);
  }

  static boolean areUnfinishedIn(Folder folder) throws IOException {
    return folder.contains(JOURNAL);
  }

  static void finishIn(Folder folder) throws IOException {
    if (areUnfinishedIn(folder)) {
      Renames unfinished = new Renames(folder);
      Journal journal = Fields.read(folder, JOURNAL, Renames::read);
      unfinished.renames.addAll(journal.renames());
      unfinished.finish(journal.draft());
    }
  }

  /** Adds a rename to a name that is free, or that an earlier rename has freed. */
  void add(String from, String to) {
    renames.add(new Rename(from, to));
  }

  /** Makes the renames so far, and then moves entries of a draft up, and deletes the draft. */
  void install(String draft, List<String> entries, List<String> obsolete) throws IOException {
    // A result.json leaves first and comes last, so that it never lies beside another run's files.
    Comparator<String> resultLast = Comparator.comparing(RunFolder.RESULT::equals);
    List<String> leaving =
        Stream.concat(obsolete.stream(), entries.stream())
            .distinct()
            .sorted(resultLast.reversed())
            .toList();
    for (String name : leaving) {
      if (folder.contains(name)
          && renames.stream().noneMatch(earlier -> earlier.from().equals(name))) {
        add(name, draft + "/" + REPLACED + "/" + name);
      }
    }
    entries.stream().sorted(resultLast).forEach(name -> add(draft + "/" + name, name));
    TextFiles.replace(folder, JOURNAL, toJson(draft));
    try {
      finish(draft);
    } catch (IOException first) {
      // Until they are made, programs that know nothing of the journal find no result.
      finish(draft);
    }
  }

  /**
   * A rename has been made if its source is gone, or, should that name be in use again, its target
   * is there.
   */
  private void finish(String draft) throws IOException {
    for (Rename rename : renames) {
      if (folder.contains(rename.from()) && !folder.contains(rename.to())) {
        int slash = rename.to().lastIndexOf('/');
        if (slash > 0) {
          folder.folder(rename.to().substring(0, slash)).createIfAbsent();
        }
        folder.rename(rename.from(), rename.to());
      }
    }
    // With the draft gone, the renames into it would look as if they were still to be made.
    renames.clear();
    TextFiles.replace(folder, JOURNAL, toJson(draft));
    folder.delete(draft);
    folder.delete(JOURNAL);
  }

  private String toJson(String draft) {
    ObjectNode tree = Json.object().put(Versions.FIELD, FORMAT_VERSION).put(DRAFT_FIELD, draft);
    ArrayNode list = tree.putArray("renames");
    renames.forEach(each -> list.addObject().put("from", each.from()).put("to", each.to()));
    return Json.text(tree) + "\n";
  }

  private static Journal read(Fields fields) {
    fields.requireVersion(FORMAT_VERSION);
    return new Journal(
        fields.list("renames", each -> new Rename(each.text("from"), each.text("to"))),
        fields.has(DRAFT_FIELD) ? fields.text(DRAFT_FIELD) : DRAFT);
  }
}
