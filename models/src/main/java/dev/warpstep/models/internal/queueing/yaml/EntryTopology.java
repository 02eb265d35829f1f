package dev.warpstep.models.internal.queueing.yaml;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.queueing.network.Network;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The stations that one entry of the file stands for, and the links between them.
 *
 * @param name the name of each member
 * @param next the members that each one sends to; none for an exit, which follows the key "to"
 * @param entrances the members that get the jobs sent to the entry's own name
 */
record EntryTopology(
    int size, IntFunction<String> name, IntFunction<IntStream> next, List<String> entrances) {
  static final Keywords GENERATORS =
      new Keywords("tandem", "ring", "parallel", "grid", "torus", "tree", "mergeTree");
  static final Keywords RECTANGLE = new Keywords("rows", "columns");
  static final Keywords TREE = new Keywords("levels", "branches");

  static EntryTopology read(String name, Fields fields) {
    return fields
        .oneOf(GENERATORS.words())
        .map(generator -> generate(name, generator, fields.get(generator)))
        .orElseGet(() -> new EntryTopology(1, i -> name, i -> IntStream.empty(), List.of(name)));
  }

  /** Returns the names of the stations that a member sends to. */
  List<String> successors(int member) {
    return next.apply(member).mapToObj(name).toList();
  }

  /** Returns the members' names, which are made as they are asked for. */
  List<String> members() {
    return size == 1
        ? entrances
        : Lists.transform(ContiguousSet.closedOpen(0, size).asList(), name::apply);
  }

  boolean hasExit() {
    return IntStream.range(0, size).anyMatch(i -> next.apply(i).findAny().isEmpty());
  }

  private static EntryTopology generate(String name, String generator, Value size) {
    return switch (generator) {
      case "grid" -> rectangle(name, size, false);
      case "torus" -> rectangle(name, size, true);
      case "tree" -> tree(name, size, false);
      case "mergeTree" -> tree(name, size, true);
      default -> row(name, generator, count(size));
    };
  }

  private static EntryTopology row(String name, String generator, int size) {
    return switch (generator) {
      case "tandem" -> numbered(name, size, 1, i -> IntStream.of(i + 1).filter(j -> j < size));
      case "ring" -> numbered(name, size, 1, i -> IntStream.of((i + 1) % size));
      default -> numbered(name, size, size, i -> IntStream.empty());
    };
  }

  /** Members are numbered level by level in the direction of travel. */
  private static EntryTopology tree(String name, Value value, boolean merges) {
    Fields fields = new Fields(value, TREE);
    int levels = count(fields.get("levels"));
    int branches = count(fields.get("branches"));
    int leaves = 1;
    int total = 1;
    for (int level = 1; level < levels; level++) {
      leaves = limited((long) leaves * branches, value);
      total = limited(total + leaves, value);
    }
    int last = total - 1;
    int parents = total - leaves;
    if (merges) {
      return numbered(
          name,
          total,
          leaves,
          i -> i == last ? IntStream.empty() : IntStream.of(last - (last - i - 1) / branches));
    }
    return numbered(
        name,
        total,
        1,
        i ->
            i < parents
                ? IntStream.rangeClosed(i * branches + 1, (i + 1) * branches)
                : IntStream.empty());
  }

  private static EntryTopology rectangle(String name, Value value, boolean wraps) {
    Fields fields = new Fields(value, RECTANGLE);
    int rows = count(fields.get("rows"));
    int columns = count(fields.get("columns"));
    int size = limited((long) rows * columns, value);
    IntFunction<String> names = i -> name + (i / columns + 1) + "_" + (i % columns + 1);
    IntFunction<IntStream> next =
        wraps ? i -> aroundOnTorus(i, size, columns) : i -> rightAndDown(i, size, columns);
    return new EntryTopology(size, names, next, List.of(names.apply(0)));
  }

  private static IntStream rightAndDown(int i, int size, int columns) {
    IntStream onward =
        (i + 1) % columns == 0 ? IntStream.of(i + columns) : IntStream.of(i + 1, i + columns);
    return onward.filter(j -> j < size);
  }

  private static IntStream aroundOnTorus(int i, int size, int columns) {
    int rowStart = i - i % columns;
    int right = rowStart + (i + 1) % columns;
    int left = rowStart + (i + columns - 1) % columns;
    return IntStream.of(right, (i + columns) % size, left, (i + size - columns) % size);
  }

  private static EntryTopology numbered(
      String name, int size, int entrances, IntFunction<IntStream> next) {
    IntFunction<String> names = i -> name + (i + 1);
    return new EntryTopology(
        size, names, next, IntStream.range(0, entrances).mapToObj(names).toList());
  }

  private static int count(Value value) {
    if (value.whole() < 1) {
      throw value.fault("a generator's size must be at least 1, not " + value.whole());
    }
    return limited(value.whole(), value);
  }

  static int limited(long stations, Value value) {
    return limited(stations, value.place());
  }

  static int limited(long stations, Place place) {
    if (stations > Network.MAX_STATIONS) {
      throw place.fault("the network is over the limit of " + Network.MAX_STATIONS + " stations");
    }
    return (int) stations;
  }
}
