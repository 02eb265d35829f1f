package dev.warpstep.cli.internal.display;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * While it is open, the first Ctrl-C or SIGTERM only asks the run to stop; the next one ends the
 * process as usual. A SIGHUP asks too, but never ends the process, since a closing terminal may
 * send two. The JVM leaves alone a signal that is ignored, as under nohup.
 *
 * <p>A shutdown hook will not do, since Hadoop's own hook closes the file systems while the result
 * is still to be stored. {@code sun.misc.Signal} is the JDK's only other way. It is reached by
 * reflection, because naming it is a compiler warning that cannot be suppressed.
 */
final class StopSignal implements AutoCloseable {
  private static final String HANG_UP = "HUP";
  private static final List<String> IMPATIENT = List.of("INT", "TERM");

  private final Map<String, Object> previousHandlers = new HashMap<>();
  private volatile boolean received;

  private StopSignal() {}

  static StopSignal listen() {
    StopSignal signal = new StopSignal();
    signal.install();
    return signal;
  }

  boolean received() {
    return received;
  }

  @Override
  public void close() {
    IMPATIENT.forEach(this::restore);
    restore(HANG_UP);
  }

  private synchronized void install() {
    IMPATIENT.forEach(name -> install(name, () -> IMPATIENT.forEach(this::restore)));
    install(HANG_UP, () -> {});
  }

  private void install(String name, Runnable afterwards) {
    replaceHandler(name, type -> newHandler(type, afterwards))
        .ifPresent(previous -> previousHandlers.put(name, previous));
  }

  private synchronized void restore(String name) {
    Object previous = previousHandlers.remove(name);
    if (previous != null) {
      replaceHandler(name, type -> previous);
    }
  }

  private Object newHandler(Class<?> type, Runnable afterwards) {
    InvocationHandler onSignal =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
          }
          received = true;
          afterwards.run();
          return null;
        };
    return Proxy.newProxyInstance(
        StopSignal.class.getClassLoader(), new Class<?>[] {type}, onSignal);
  }

  /** Returns the handler that was replaced; none if the JVM keeps the signal, as under -Xrs. */
  private static Optional<Object> replaceHandler(
      String name, Function<Class<?>, Object> handlerOfType) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      return Optional.of(
          signalType
              .getMethod("handle", signalType, handlerType)
              .invoke(null, signal, handlerOfType.apply(handlerType)));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
