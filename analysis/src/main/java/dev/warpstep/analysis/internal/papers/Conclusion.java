package dev.warpstep.analysis.internal.papers;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a paper concludes. It stands as well as the weakest of the claims that it rests on.
 *
 * @param restsOn the ids of those claims
 */
public record Conclusion(String statement, List<String> restsOn) {
  public Conclusion(String statement, String... restsOn) {
    this(statement, List.of(restsOn));
  }

  /** Returns the claims that it rests on, all of which must be among those given. */
  List<Claim> supportIn(List<Claim> claims) {
    Map<String, Claim> byId = Maps.uniqueIndex(claims, Claim::id);
    return restsOn.stream().map(id -> Objects.requireNonNull(byId.get(id), id)).toList();
  }
}
