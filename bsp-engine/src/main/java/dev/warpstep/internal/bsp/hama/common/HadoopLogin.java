package dev.warpstep.internal.bsp.hama.common;

import static org.apache.hadoop.fs.CommonConfigurationKeysPublic.HADOOP_SECURITY_GROUP_MAPPING;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.JniBasedUnixGroupsMappingWithFallback;
import org.apache.hadoop.security.ShellBasedUnixGroupsMapping;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Hadoop's notion of the user, which is set once for the whole process. Hama's first use of a file
 * system would set it from behind {@link JobClassLoader}, where no site file is visible.
 */
public final class HadoopLogin {
  private HadoopLogin() {}

  /** Does nothing if this process has already set up Hadoop. */
  public static synchronized void configure(SiteConfiguration site) {
    if (UserGroupInformation.isInitialized()) {
      return;
    }
    Configuration settings = site.overHadoopDefaults();
    // The default looks for a native library first, and newer JDKs print a warning about that.
    String nativeFirst = JniBasedUnixGroupsMappingWithFallback.class.getName();
    if (nativeFirst.equals(settings.get(HADOOP_SECURITY_GROUP_MAPPING))) {
      settings.set(HADOOP_SECURITY_GROUP_MAPPING, ShellBasedUnixGroupsMapping.class.getName());
    }
    UserGroupInformation.setConfiguration(settings);
  }
}
