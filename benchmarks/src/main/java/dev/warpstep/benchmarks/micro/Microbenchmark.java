package dev.warpstep.benchmarks.micro;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all share: short iterations, and the launcher's collector and pages. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = {
      "-Xmx3g",
      "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:+UseSerialGC",
      "-XX:FreqInlineSize=100",
      "-XX:InlineSmallCode=1400",
      "-XX:+UseTransparentHugePages",
      "-Dorg.slf4j.simpleLogger.defaultLogLevel=error"
    })
public abstract class Microbenchmark {}
