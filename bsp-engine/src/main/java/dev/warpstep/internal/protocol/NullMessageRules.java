package dev.warpstep.internal.protocol;

/** How much the null-message protocol makes use of. Users' runs have all; studies compare them. */
public enum NullMessageRules {
  /** Only the channels' clocks count, so a cycle without lookahead is a deadlock for good. */
  TEXTBOOK,
  /** GVT counts too, and saves the null messages that would only repeat it. */
  GVT,
  /** Carriers count as well. */
  CARRIERS
}
