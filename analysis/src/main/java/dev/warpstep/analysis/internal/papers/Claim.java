package dev.warpstep.analysis.internal.papers;

/**
 * A statement of a paper, judged.
 *
 * @param id a short name that scripts can rely on
 * @param statement what the paper says, and the cases on which it was tried
 * @param evidence what the data say
 */
public record Claim(String id, String statement, Evidence evidence) {}
