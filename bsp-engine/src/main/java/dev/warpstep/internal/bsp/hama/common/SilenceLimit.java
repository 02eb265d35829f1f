package dev.warpstep.internal.bsp.hama.common;

import java.time.Duration;
import org.apache.hadoop.conf.Configuration;

/** The one setting for how long any part of a cluster may give no sign of life. */
public final class SilenceLimit {
  private static final String KEY = "warpstep.silence.seconds";

  private SilenceLimit() {}

  /** Returns the site's limit, or else the one that suits the part on a calm network. */
  public static Duration in(Configuration settings, Duration usual) {
    return Duration.ofSeconds(SiteConfiguration.positive(settings, KEY, (int) usual.toSeconds()));
  }
}
