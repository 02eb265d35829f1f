package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.stream.Stream;

/**
 * Keeps some items. Each job asks for one, and changes its class if that is missing.
 *
 * @param size the most items that it keeps
 * @param requests a class that has none passes by
 */
public record Cache(
    String name,
    int size,
    Replacement replacement,
    PerClass<Requests> requests,
    PerClass<Routing> routing)
    implements Station {
  public Cache {
    Checks.positive("the size of a cache", size);
  }

  /** Which item makes room for a missing one. */
  public enum Replacement {
    FIFO,
    LRU,
    RANDOM
  }

  /**
   * What a class asks for.
   *
   * @param exponent that of Zipf's law; with 0 all items are equally popular
   * @param onMiss the class that a job becomes
   */
  public record Requests(int items, double exponent, String onMiss) {
    public Requests {
      Checks.between("the number of items", items, 1, 10_000_000);
      Checks.notNegative("the exponent of Zipf's law", exponent);
    }
  }

  @Override
  public Stream<String> namedClasses() {
    return requests.values().map(Requests::onMiss);
  }
}
