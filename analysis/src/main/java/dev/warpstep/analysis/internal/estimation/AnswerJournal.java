package dev.warpstep.analysis.internal.estimation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingInputStream;
import com.google.common.hash.HashingOutputStream;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.files.filesystem.DamagedFileException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.FormatMark;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * The answers to pieces of work, kept so that an estimate can go on where it ended. They are stored
 * in files of a mark, a count, the entries and a CRC-32C. Any thread may add to it.
 */
public final class AnswerJournal {
  private static final FormatMark MARK = new FormatMark("WARPANS", 1);
  private static final Pattern FILE = Pattern.compile("answers-[0-9a-f-]+");

  /** A piece of the job with that hash. */
  private record Key(long job, int piece) {}

  private final Map<Key, Frame> earlier = new HashMap<>();
  private final Map<Key, Frame> unsaved = new LinkedHashMap<>();
  private int useless;
  private boolean keepsNewAnswers = true;

  /** Returns a hash of all that a job's answers depend on. */
  static long jobOf(String experiment, Class<? extends NumberedWork> work, Frame input) {
    Hasher hasher = Hashing.sha256().newHasher();
    hasher.putString(experiment + work.getSimpleName(), UTF_8);
    for (int word = 0; word < input.size(); word++) {
      hasher.putLong(input.get(word));
    }
    return hasher.hash().asLong();
  }

  public synchronized void forgetNewAnswers() {
    keepsNewAnswers = false;
  }

  /** Returns an answer that was loaded, once. */
  synchronized Optional<Frame> takeEarlier(long job, int piece) {
    return Optional.ofNullable(earlier.remove(new Key(job, piece)));
  }

  synchronized boolean hasEarlier(long job) {
    return earlier.keySet().stream().anyMatch(key -> key.job() == job);
  }

  /** Notes that so many of the loaded answers are known to be of no use. */
  public synchronized void expectUnused(int answers) {
    useless += answers;
  }

  public synchronized int unusedEarlierAnswers() {
    return Math.max(0, earlier.size() - useless);
  }

  synchronized void add(long job, int piece, Frame answer) {
    if (keepsNewAnswers) {
      unsaved.put(new Key(job, piece), answer);
    }
  }

  public synchronized boolean hasUnsaved() {
    return !unsaved.isEmpty();
  }

  /** Writes the answers since the last call to a new file, and returns whether there were any. */
  public boolean saveIn(Folder folder) throws IOException {
    Map<Key, Frame> batch;
    synchronized (this) {
      batch = new LinkedHashMap<>(unsaved);
    }
    if (!batch.isEmpty()) {
      folder.replace("answers-" + UUID.randomUUID(), out -> write(batch, out));
    }
    synchronized (this) {
      batch.keySet().forEach(unsaved::remove);
    }
    return !batch.isEmpty();
  }

  /** Loads all files. The pieces in a damaged one are done again. */
  public synchronized void load(Folder folder, Consumer<String> warnings) throws IOException {
    for (String name : folder.list()) {
      if (FILE.matcher(name).matches()) {
        try (InputStream in = folder.open(name)) {
          earlier.putAll(read(in, folder + "/" + name));
        } catch (DamagedFileException | EOFException e) {
          warnings.accept(folder + "/" + name + " is damaged, so its replications are run again.");
        }
      }
    }
  }

  private static void write(Map<Key, Frame> batch, OutputStream file) throws IOException {
    MARK.write(file);
    HashingOutputStream checked = new HashingOutputStream(Hashing.crc32c(), file);
    DataOutputStream out = new DataOutputStream(checked);
    out.writeInt(batch.size());
    for (Map.Entry<Key, Frame> entry : batch.entrySet()) {
      out.writeLong(entry.getKey().job());
      out.writeInt(entry.getKey().piece());
      Frame answer = entry.getValue();
      out.writeInt(answer.size());
      for (int word = 0; word < answer.size(); word++) {
        out.writeLong(answer.get(word));
      }
    }
    new DataOutputStream(file).writeInt(checked.hash().asInt());
  }

  private static Map<Key, Frame> read(InputStream file, String location) throws IOException {
    if (!MARK.begins(file, location)) {
      throw new DamagedFileException(location + " is not a file of answers");
    }
    HashingInputStream checked = new HashingInputStream(Hashing.crc32c(), file);
    DataInputStream in = new DataInputStream(checked);
    Map<Key, Frame> batch = new HashMap<>();
    for (int entries = in.readInt(); entries > 0; entries--) {
      Key key = new Key(in.readLong(), in.readInt());
      Frame answer = new Frame();
      for (int words = in.readInt(); words > 0; words--) {
        answer.add(in.readLong());
      }
      batch.put(key, answer);
    }
    if (new DataInputStream(file).readInt() != checked.hash().asInt()) {
      throw new DamagedFileException(location + " fails its checksum");
    }
    return batch;
  }
}
