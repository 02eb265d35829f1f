package dev.warpstep.models.internal.petri;

/** A place, which holds at most {@code capacity} tokens unless that is {@link #UNBOUNDED}. */
public record NetPlace(String name, long initialTokens, long capacity) {
  public static final long UNBOUNDED = 0;
}
