package dev.warpstep.internal.bsp.hama.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.bsp.connection.Secret;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.BSPJobID;

/**
 * The secret that a cluster's daemons share with its users. Hama's calls cannot carry a proof, so a
 * client signs the job's id and its private folder, and makes that the name of the job file. The
 * master and the grooms check the name before they open anything.
 */
public final class ClusterSecret {
  /** The key of the file that holds it. */
  public static final String FILE = "warpstep.secret.file";

  private static final int FEWEST_BYTES = 16;
  private static final String UNSIGNED = "job.xml";

  private final Optional<Secret> secret;

  private ClusterSecret(Optional<Secret> secret) {
    this.secret = secret;
  }

  /** Reads the file that the settings name. Where they name none, no job is admitted. */
  public static ClusterSecret in(Configuration settings) {
    String file = settings.getTrimmed(FILE, "");
    if (file.isEmpty()) {
      return new ClusterSecret(Optional.empty());
    }
    try {
      byte[] key = Files.readAllBytes(Path.of(file));
      if (key.length < FEWEST_BYTES) {
        throw new InvalidInputException(
            "The cluster's secret in %s must have at least %s bytes."
                .formatted(file, FEWEST_BYTES));
      }
      return new ClusterSecret(Optional.of(new Secret(key)));
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot read the cluster's secret from %s (%s): %s.".formatted(file, FILE, e), e);
    }
  }

  public boolean isSet() {
    return secret.isPresent();
  }

  /** Returns the name for the file of a job in a folder. */
  String jobFileName(BSPJobID job, String folder) {
    return secret
        .map(key -> key.sign("job", (job + " " + folder).getBytes(UTF_8)))
        .map(signature -> "job-" + HexFormat.of().formatHex(signature) + ".xml")
        .orElse(UNSIGNED);
  }

  /** Refuses a job that no holder of the secret has submitted. */
  public void requireSigned(BSPJobID job, String jobFile) throws IOException {
    int slash = Math.max(0, jobFile.lastIndexOf('/'));
    String folder = jobFile.substring(0, slash);
    String signed = folder + "/" + jobFileName(job, folder);
    if (!isSet() || !MessageDigest.isEqual(signed.getBytes(UTF_8), jobFile.getBytes(UTF_8))) {
      throw new IOException(
          "the job is not signed with the cluster's secret; " + FILE + " must name a copy of it");
    }
  }
}
