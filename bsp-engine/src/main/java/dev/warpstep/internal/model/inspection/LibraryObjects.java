package dev.warpstep.internal.model.inspection;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Primitives;
import dev.warpstep.internal.model.random.Hashes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.Buffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.DoubleSummaryStatistics;
import java.util.Enumeration;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of arrays and of the JDK's objects, whose fields are closed to reflection: what
 * they hold, and which methods change them. Going by content also ignores the views and hashes that
 * they cache.
 */
final class LibraryObjects {
  /** A collection that computes its elements can be endless. */
  private static final int MOST_HASHED = 1 << 20;

  private static final int SAMPLED_PARTS = 8;

  /** Serialising a generator takes about as long as hashing so many values. */
  private static final int GENERATOR_COST = 500;

  private static final List<Class<?>> SHOWN_AS_TEXT =
      List.of(
          Number.class,
          StringBuilder.class,
          StringBuffer.class,
          StringJoiner.class,
          StringWriter.class,
          AtomicBoolean.class,
          AtomicIntegerArray.class,
          AtomicLongArray.class,
          DoubleSummaryStatistics.class,
          IntSummaryStatistics.class,
          LongSummaryStatistics.class);

  private static final List<Class<?>> HASHED_BY_CONTENT =
      List.of(BitSet.class, Buffer.class, Date.class, Calendar.class);

  private static final List<Class<?>> HOLDERS =
      List.of(Map.Entry.class, AtomicReference.class, AtomicReferenceArray.class);

  /** Reading moves these on, and they do not show where they stand. */
  private static final List<Class<?>> SOURCES =
      List.of(
          Iterator.class,
          Enumeration.class,
          RandomGenerator.class,
          Reader.class,
          InputStream.class);

  private static final Pattern READS_SOURCE =
      Pattern.compile(
          "(next|read|skip|previous|jump|leap).*|ints|longs|doubles|split|setSeed|forEachRemaining");

  private static final Pattern CHANGES_CONTENT =
      Pattern.compile(
          "(add|put|remove|set|offer|poll|compute|replace|append|insert|delete|getAnd|compareAnd"
              + "|weakCompareAnd|lazySet|retain|drain).*|.*(AndGet|ThenReset)|clear|push|pop|take"
              + "|merge|sort|accept|combine|accumulate|increment|decrement|reset|flip|write"
              + "|and|andNot|or|xor");

  private static final Pattern CHANGES_FIRST_ARGUMENT =
      Pattern.compile(
          "java/util/(Arrays|Collections)\\.(fill|sort|setAll|parallel.*|shuffle|swap|reverse"
              + "|rotate|addAll|copy|replaceAll)");

  private LibraryObjects() {}

  /** Returns whether an object is a number, a text or the like, whose identity does not matter. */
  static boolean isValue(Object object) {
    return object instanceof String
        || object instanceof BigDecimal
        || object instanceof BigInteger
        || Primitives.isWrapperType(object.getClass());
  }

  /** Returns whether an object's fields tell its state. Guava's collections go by content. */
  static boolean showsFields(Class<?> type) {
    return OwnCode.contains(type) && !(OwnCode.isBundled(type) && isContainer(type));
  }

  /** Returns whether an object has content that can change, and that {@link #hashOf} shows. */
  static boolean hasContent(Class<?> type) {
    if (showsFields(type)) {
      Class<?> parent = type.getSuperclass();
      return parent != null
          && (showsFields(parent) || !Modifier.isAbstract(parent.getModifiers()))
          && hasContent(parent);
    }
    return type.isArray()
        || isContainer(type)
        || type == Random.class
        || isAny(SHOWN_AS_TEXT, type)
        || isAny(HASHED_BY_CONTENT, type)
        || isAny(HOLDERS, type);
  }

  /** Returns the objects that an object with content, or an optional, holds. */
  static Iterable<?> partsOf(Object object) {
    if (object instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (object instanceof Collection<?> collection) {
      return collection;
    } else if (object instanceof Map<?, ?> map) {
      return Iterables.concat(map.values(), map.keySet());
    } else if (object instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getValue(), entry.getKey());
    } else if (object instanceof AtomicReference<?> reference) {
      return Collections.singletonList(reference.get());
    } else if (object instanceof AtomicReferenceArray<?> array) {
      return IntStream.range(0, array.length()).mapToObj(array::get).toList();
    }
    return object instanceof Optional<?> optional ? optional.stream().toList() : List.of();
  }

  /** Returns about how many values {@link #hashOf} reads. */
  static int sizeOf(Object object) {
    if (object instanceof Collection<?> collection) {
      return collection.size();
    } else if (object instanceof Map<?, ?> map) {
      return map.size();
    } else if (object instanceof Random) {
      return GENERATOR_COST;
    } else if (object instanceof Buffer buffer) {
      return buffer.capacity();
    } else if (object instanceof BitSet bits) {
      return bits.size() / Long.SIZE;
    } else if (isAny(SHOWN_AS_TEXT, object.getClass())) {
      return object.toString().length();
    }
    return object.getClass().isArray() ? Array.getLength(object) : 1;
  }

  /** Returns a hash of an object's content, in which the objects that it holds are identities. */
  static long hashOf(Object object) {
    Class<?> type = object.getClass();
    if (type.isArray() && type.getComponentType().isPrimitive()) {
      return Arrays.deepHashCode(new Object[] {object});
    } else if (object instanceof Random random) {
      return stateOf(random);
    } else if (isAny(SHOWN_AS_TEXT, type)) {
      return object.toString().hashCode();
    } else if (isAny(HASHED_BY_CONTENT, type)) {
      return object.hashCode();
    }
    return sizeOf(object) + hashOfParts(object, MOST_HASHED);
  }

  /** Returns whether a collection is a view that makes new elements each time that it is read. */
  static boolean makesItsParts(Object object) {
    long first = hashOfParts(object, SAMPLED_PARTS);
    return first != hashOfParts(object, SAMPLED_PARTS);
  }

  private static long hashOfParts(Object object, int most) {
    long hash = 0;
    for (Object part : Iterables.limit(partsOf(object), most)) {
      hash = Hashes.append(hash, identityOf(part));
    }
    return hash;
  }

  static long identityOf(@Nullable Object object) {
    return object != null && isValue(object) ? object.hashCode() : System.identityHashCode(object);
  }

  /** Returns whether a method of the JDK, by its name, changes the object that it is called on. */
  static boolean isChangedBy(Object object, String method) {
    Class<?> type = object.getClass();
    if (isAny(SOURCES, type)) {
      return READS_SOURCE.matcher(method).matches();
    }
    return !isValue(object)
        && (hasContent(type) || object instanceof ThreadLocal)
        && (CHANGES_CONTENT.matcher(method).matches()
            || (object instanceof Appendable && method.equals("reverse")));
  }

  /** Returns whether a method of this name can change some object or argument. */
  static boolean mayChange(String owner, String method) {
    return READS_SOURCE.matcher(method).matches()
        || CHANGES_CONTENT.matcher(method).matches()
        || method.equals("reverse")
        || IntStream.range(0, 3).anyMatch(index -> changesArgument(owner, method, index));
  }

  /** Returns whether a static method of the JDK changes its argument with this index. */
  static boolean changesArgument(String owner, String method, int index) {
    String name = owner + "." + method;
    return switch (index) {
      case 0 -> CHANGES_FIRST_ARGUMENT.matcher(name).matches();
      case 1 -> name.equals("java/util/Collections.shuffle");
      default -> index == 2 && name.equals("java/lang/System.arraycopy");
    };
  }

  private static boolean isContainer(Class<?> type) {
    return Stream.of(Collection.class, Map.class).anyMatch(each -> each.isAssignableFrom(type));
  }

  private static boolean isAny(List<Class<?>> kinds, Class<?> type) {
    return kinds.stream().anyMatch(kind -> kind.isAssignableFrom(type));
  }

  /** Serialising is the only way to see a generator's state without moving it on. */
  private static int stateOf(Random random) {
    if (random.getClass() != Random.class) {
      return 0;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(random);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.hashCode(bytes.toByteArray());
  }
}
