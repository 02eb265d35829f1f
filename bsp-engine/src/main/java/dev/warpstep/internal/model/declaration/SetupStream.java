package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.model.RandomStream;
import java.util.function.BooleanSupplier;

/**
 * Random numbers for a constructor. Handlers share its objects, so for them it would be state that
 * no rollback undoes.
 */
record SetupStream(SplitMixStream stream, BooleanSupplier isClosed) implements RandomStream {
  @Override
  public long nextLong() {
    return open().nextLong();
  }

  @Override
  public int nextInt(int bound) {
    return open().nextInt(bound);
  }

  @Override
  public double nextDouble() {
    return open().nextDouble();
  }

  @Override
  public boolean chance(double probability) {
    return open().chance(probability);
  }

  @Override
  public double exponential(double mean) {
    return open().exponential(mean);
  }

  @Override
  public double gamma(double shape, double scale) {
    return open().gamma(shape, scale);
  }

  @Override
  public double normal(double mean, double standardDeviation) {
    return open().normal(mean, standardDeviation);
  }

  @Override
  public double truncatedNormal(double mean, double standardDeviation, double least, double most) {
    return open().truncatedNormal(mean, standardDeviation, least, most);
  }

  private RandomStream open() {
    if (isClosed.getAsBoolean()) {
      throw new ContractViolation(
          "it drew from setup.random, which is for the constructor; use lp.random()");
    }
    return stream;
  }
}
