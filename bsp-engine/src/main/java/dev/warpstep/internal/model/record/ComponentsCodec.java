package dev.warpstep.internal.model.record;

import com.google.common.base.Throwables;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.FrameReader;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A record as its components in turn. These are added later, as they may refer to this codec. */
final class ComponentsCodec implements ValueCodec {
  private record Component(String name, MethodHandle accessor, NullableCodec slot) {}

  private final Class<?> type;
  private final MethodHandle constructor;
  private final List<Component> components = new ArrayList<>();

  ComponentsCodec(Class<?> type) throws ReflectiveOperationException {
    this.type = type;
    Class<?>[] parameters =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Constructor<?> canonical = type.getDeclaredConstructor(parameters);
    canonical.trySetAccessible();
    constructor =
        MethodHandles.lookup()
            .unreflectConstructor(canonical)
            .asFixedArity()
            .asSpreader(Object[].class, parameters.length)
            .asType(MethodType.methodType(Object.class, Object[].class));
  }

  void add(RecordComponent component, NullableCodec slot) throws IllegalAccessException {
    Method method = component.getAccessor();
    method.trySetAccessible();
    MethodHandle accessor =
        MethodHandles.lookup().unreflect(method).asType(MethodType.genericMethodType(1));
    components.add(new Component(component.getName(), accessor, slot));
  }

  List<String> names() {
    return components.stream().map(Component::name).toList();
  }

  @Override
  public void write(Object value, LongConsumer words) {
    for (Component component : components) {
      component.slot().write(get(component, value), words);
    }
  }

  @Override
  public Object read(FrameReader words) {
    @Nullable Object[] values = new Object[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i).slot().read(words);
    }
    Object copy = construct(values);
    for (int i = 0; i < values.length; i++) {
      requireKept(components.get(i), values[i], copy);
    }
    return copy;
  }

  private Object construct(@Nullable Object[] values) {
    try {
      return (Object) constructor.invokeExact(values);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  /** A copy that differs from its original would make the answer depend on the partition. */
  private void requireKept(Component component, @Nullable Object given, Object copy) {
    Object kept = get(component, copy);
    if (!Objects.equals(given, kept)) {
      throw new SimulationException(
          "The record %s cannot be copied, as its constructor changes '%s' from %s to %s; do that in a static method instead."
              .formatted(type.getSimpleName(), component.name(), given, kept));
    }
  }

  @Override
  public Map<String, @Nullable Object> plain(Object value) {
    Map<String, @Nullable Object> plain = new LinkedHashMap<>();
    for (Component component : components) {
      plain.put(component.name(), component.slot().plain(get(component, value)));
    }
    return plain;
  }

  private @Nullable Object get(Component component, Object value) {
    try {
      return (Object) component.accessor().invokeExact(value);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  private SimulationException failure(Throwable cause) {
    Throwables.throwIfInstanceOf(cause, Error.class);
    return new SimulationException(
        "The record " + type.getSimpleName() + " threw " + cause + " while it was copied.", cause);
  }
}
