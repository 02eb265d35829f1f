package dev.warpstep.internal.model.inspection;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The methods and fields of a class, read once. */
final class ClassFile {
  private static final ClassValue<ClassFile> READ =
      new ClassValue<>() {
        @Override
        protected ClassFile computeValue(Class<?> type) {
          return new ClassFile(type);
        }
      };

  /** A method with its bytecode. */
  record Code(Class<?> owner, MethodNode node) {
    boolean has(int access) {
      return (node.access & access) != 0;
    }

    String signature() {
      return node.name.concat(node.desc);
    }

    /** A record's generated methods take long to link, and each method is read only once. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Code code && code.node.equals(node);
    }

    @Override
    public int hashCode() {
      return node.hashCode();
    }

    Optional<Field> field(FieldInsnNode access) {
      return load(access.owner).flatMap(type -> of(type).field(access.name));
    }

    Optional<Class<?>> load(String internalName) {
      return OwnCode.load(internalName, owner);
    }
  }

  private final List<Code> methods = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final Set<Class<?>> hierarchy = new LinkedHashSet<>();
  private final Map<String, Code> bySignature = new HashMap<>();
  private final Map<String, Field> byName = new HashMap<>();

  private ClassFile(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      hierarchy.add(each);
    }
    for (Class<?> each : List.copyOf(hierarchy)) {
      for (Class<?> implemented : each.getInterfaces()) {
        hierarchy.addAll(of(implemented).hierarchy);
      }
    }
    if (OwnCode.contains(type)) {
      try {
        if (!OwnCode.isModelApi(type)) {
          bytesOf(type).ifPresent(bytes -> readMethods(type, bytes));
        }
        fields.addAll(List.of(type.getDeclaredFields()));
      } catch (LinkageError absent) {
        // A field's type is of an optional library, so reflection can show none of the fields.
      }
      for (Class<?> each : hierarchy) {
        inherit(each == type ? this : of(each));
      }
    }
  }

  static ClassFile of(Class<?> type) {
    return READ.get(type);
  }

  /** Returns a class's file, unless the class was made in memory. */
  static Optional<byte[]> bytesOf(Class<?> type) {
    URL file = type.getResource("/" + type.getName().replace('.', '/') + ".class");
    if (file == null) {
      return Optional.empty();
    }
    try {
      URLConnection connection = file.openConnection();
      // The JVM's cache would go on showing a jar that has been rebuilt.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return Optional.of(in.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the declared methods, if the class is own code outside the API and has a file. */
  List<Code> methods() {
    return methods;
  }

  /** Returns the declared fields, if the class is own code. */
  List<Field> fields() {
    return fields;
  }

  /** Returns the class, its superclasses and then its interfaces. */
  Set<Class<?>> hierarchy() {
    return hierarchy;
  }

  /** Returns the method that a call on this class runs, if it is own code. */
  Optional<Code> method(String signature) {
    return Optional.ofNullable(bySignature.get(signature));
  }

  /** Returns a declared or inherited field, if it is own code. */
  Optional<Field> field(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  private void inherit(ClassFile from) {
    for (Code method : from.methods) {
      if (!method.has(Opcodes.ACC_ABSTRACT)) {
        bySignature.putIfAbsent(method.signature(), method);
      }
    }
    from.fields.forEach(field -> byName.putIfAbsent(field.getName(), field));
  }

  private void readMethods(Class<?> type, byte[] bytes) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
    } catch (IllegalArgumentException tooNew) {
      // Such a class is treated like one with no file: all its fields are watched.
      return;
    }
    for (MethodNode method : node.methods) {
      // The list builds its index when first asked, and threads share it.
      if (method.instructions.size() > 0) {
        method.instructions.get(0);
      }
      methods.add(new Code(type, method));
    }
  }
}
