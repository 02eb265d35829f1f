package dev.warpstep.internal.model.inspection;

import com.google.common.collect.Sets;
import dev.warpstep.internal.model.random.Hashes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hash of each field of a model's own classes, over all objects that the model reaches. It looks
 * into arrays, collections and the JDK's usual mutable values, but into no other foreign object.
 */
final class FieldHashes {
  private final OwnCode own;
  private final Map<Field, Long> hashes = new LinkedHashMap<>();
  private final Map<Class<?>, List<Field>> fieldsByClass = new LinkedHashMap<>();
  private final Set<Object> met = Sets.newIdentityHashSet();
  private final Deque<Object> unread = new ArrayDeque<>();
  private long valuesLeft;

  /**
   * Looks at up to so many elements of arrays and collections in all, nearest to the roots first.
   */
  FieldHashes(OwnCode own, List<Object> roots, Set<Class<?>> ownersOfStatics, long mostValues) {
    valuesLeft = mostValues;
    this.own = own;
    roots.forEach(this::hashOf);
    for (Class<?> owner : ownersOfStatics) {
      fieldsOf(owner, true).forEach(field -> add(field, null));
    }
    while (!unread.isEmpty()) {
      Object object = unread.remove();
      fieldsByClass
          .computeIfAbsent(object.getClass(), type -> fieldsOf(type, false))
          .forEach(field -> add(field, object));
    }
  }

  /** Returns the classes of the model's own objects. */
  Set<Class<?>> classes() {
    return fieldsByClass.keySet();
  }

  /** Returns the fields that differ from an earlier image's, nearest to the model first. */
  List<Field> changedSince(FieldHashes earlier) {
    return earlier.hashes.keySet().stream()
        .filter(field -> !Objects.equals(hashes.get(field), earlier.hashes.get(field)))
        .toList();
  }

  private List<Field> fieldsOf(Class<?> type, boolean statics) {
    return Stream.<Class<?>>iterate(
            type, each -> each != null && own.contains(each), Class::getSuperclass)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .filter(field -> Modifier.isStatic(field.getModifiers()) == statics)
        // Compilers and coverage tools keep synthetic statics of their own.
        .filter(field -> !(statics && field.isSynthetic()) && field.trySetAccessible())
        .toList();
  }

  private void add(Field field, @Nullable Object owner) {
    try {
      hashes.merge(field, hashOf(field.get(owner)), Hashes::append);
    } catch (IllegalAccessException | LinkageError unreadable) {
      hashes.remove(field);
    }
  }

  private long hashOf(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Number
        || value instanceof CharSequence
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof AtomicBoolean) {
      return value.toString().hashCode();
    }
    long hash = value instanceof Enum<?> ? value.hashCode() : value.getClass().hashCode();
    if (!met.add(value)) {
      return hash;
    }
    if (own.contains(value.getClass())) {
      unread.add(value);
    }
    for (Object part : partsOf(value)) {
      if (valuesLeft-- <= 0) {
        break;
      }
      hash = Hashes.append(hash, hashOf(part));
    }
    return hash;
  }

  private static Collection<?> partsOf(Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (value instanceof Collection<?> collection) {
      return collection;
    } else if (value instanceof Map<?, ?> map) {
      return List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
    } else if (value instanceof AtomicReference<?> reference) {
      return Collections.singletonList(reference.get());
    } else if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    } else if (value.getClass() == Random.class) {
      return List.of(stateOf((Random) value));
    }
    boolean hashesItsContent = value.getClass().isArray() || value instanceof BitSet;
    return hashesItsContent ? List.of(Arrays.deepHashCode(new Object[] {value})) : List.of();
  }

  /** Serialising is the only way to see a generator's state without moving it on. */
  private static int stateOf(Random random) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(random);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.hashCode(bytes.toByteArray());
  }
}
