package dev.warpstep.internal.model.record;

import dev.warpstep.InvalidInputException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Inspects a record type, and each type that it refers to, once. */
final class CodecBuilder {
  private final Map<Class<?>, ComponentsCodec> records = new HashMap<>();

  ComponentsCodec ofRecord(Class<?> type) {
    ComponentsCodec known = records.get(type);
    if (known != null) {
      return known;
    }
    if (!type.isRecord()) {
      throw new InvalidInputException(type.getName() + " is not a record class.");
    }
    try {
      ComponentsCodec codec = new ComponentsCodec(type);
      records.put(type, codec);
      for (RecordComponent component : type.getRecordComponents()) {
        codec.add(component, slot(component.getGenericType(), component));
      }
      return codec;
    } catch (ReflectiveOperationException e) {
      throw new InvalidInputException(
          "The record " + type.getName() + " cannot be read: its module must open its package.", e);
    }
  }

  private NullableCodec slot(Type type, RecordComponent component) {
    if (type instanceof Class<?> plain) {
      return new NullableCodec(ofClass(plain, component), !plain.isPrimitive());
    }
    if (type instanceof ParameterizedType generic && generic.getRawType().equals(List.class)) {
      return new NullableCodec(
          new ListCodec(slot(generic.getActualTypeArguments()[0], component)), true);
    }
    throw refusal(component);
  }

  private ValueCodec ofClass(Class<?> type, RecordComponent component) {
    if (type == String.class) {
      return new StringCodec();
    }
    if (type.isEnum()) {
      return new EnumCodec(List.<Object>of(type.getEnumConstants()));
    }
    if (type.isRecord()) {
      return ofRecord(type);
    }
    return ScalarCodec.find(type).orElseThrow(() -> refusal(component));
  }

  private static InvalidInputException refusal(RecordComponent component) {
    return new InvalidInputException(
        "The component '"
            + component.getName()
            + "' of the record "
            + component.getDeclaringRecord().getSimpleName()
            + " has the type "
            + component.getGenericType().getTypeName()
            + ", but must be a primitive, its box, a String, an enum, such a record, or a List of"
            + " one of these.");
  }
}
