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
 * process as usual.
 *
 * <p>A shutdown hook will not do, since Hadoop's own hook closes the file systems while the result
 * is still to be stored. {@code sun.misc.Signal} is the JDK's only other way. It is reached by
 * reflection, because naming it is a compiler warning that cannot be suppressed.
 */
final class StopSignal implements AutoCloseable {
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
  public synchronized void close() {
    previousHandlers.forEach((name, previous) -> replaceHandler(name, type -> previous));
    previousHandlers.clear();
  }

  private synchronized void install() {
    for (String name : List.of("INT", "TERM")) {
      replaceHandler(name, this::newHandler)
          .ifPresent(previous -> previousHandlers.put(name, previous));
    }
  }

  private Object newHandler(Class<?> type) {
    InvocationHandler onSignal =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
          }
          received = true;
          close();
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
