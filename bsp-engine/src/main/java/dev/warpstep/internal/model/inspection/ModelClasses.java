package dev.warpstep.internal.model.inspection;

import com.google.common.hash.Hashing;
import dev.warpstep.internal.model.declaration.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The user's classes that a model reaches from its construction and from its handlers. */
public final class ModelClasses {
  private ModelClasses() {}

  /**
   * Returns the hash of each class's file, by the class's name.
   *
   * @param factory the function that has built the model
   */
  public static SortedMap<String, String> hashes(Definition definition, Object factory) {
    SortedMap<String, String> hashes = new TreeMap<>();
    List<Object> roots = rootsOf(definition, factory);
    if (roots.stream().anyMatch(root -> OwnCode.isUsers(root.getClass()))) {
      for (Class<?> type : codeOf(roots).classes()) {
        if (OwnCode.isUsers(type)) {
          hashOf(type).ifPresent(hash -> hashes.put(type.getName(), hash));
        }
      }
    }
    return hashes;
  }

  /** Returns the hash that a class has for a model now, unless it is gone. */
  public static Optional<String> hashOf(String name, Definition definition, Object factory) {
    return rootsOf(definition, factory).stream()
        .flatMap(root -> OwnCode.load(name, root.getClass()).stream())
        .findFirst()
        .flatMap(ModelClasses::hashOf);
  }

  static ReachedCode codeOf(List<Object> roots) {
    ReachedCode code = new ModelObjects(roots).code();
    code.addConstruction();
    return code;
  }

  private static List<Object> rootsOf(Definition definition, Object factory) {
    List<Object> roots = new ArrayList<>(StateGuard.rootsOf(definition));
    roots.add(factory);
    return roots;
  }

  private static Optional<String> hashOf(Class<?> type) {
    return ClassFile.bytesOf(type).map(bytes -> Hashing.sha256().hashBytes(bytes).toString());
  }
}
