package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The names of a file's stations and generators, and what is left of the limit on its size. */
final class NameIndex {
  private static final int MAX_NAME = 200;
  private static final int MAX_PARTS = 10_000_000;

  private final Map<String, Named> names = new LinkedHashMap<>();
  private int stations;
  private long parts;

  private record Named(Place place, List<String> stations, List<String> members) {}

  void add(String name, EntryTopology layout, Value entry) {
    if (name.isBlank() || name.length() > MAX_NAME) {
      throw entry.fault("a station's name must have from 1 to " + MAX_NAME + " characters");
    }
    stations = EntryTopology.limited(stations + layout.size(), entry);
    add(name, new Named(entry.place(), layout.entrances(), layout.members()), entry);
    for (int i = 0; i < layout.size(); i++) {
      String member = layout.name().apply(i);
      if (!member.equals(name)) {
        List<String> alone = List.of(member);
        add(member, new Named(entry.place(), alone, alone), entry);
      }
    }
  }

  private void add(String name, Named meant, Value entry) {
    Named first = names.put(name, meant);
    if (first != null) {
      throw entry.fault(
          "the name " + Text.quote(name) + " is already taken by line " + first.place().line());
    }
  }

  /** Returns the station of this name, or a generator's entrances. */
  List<String> resolve(String name, Place place) {
    return named(name, place).stations();
  }

  /** Returns the station of this name, or all those of a generator. */
  List<String> members(String name, Place place) {
    return named(name, place).members();
  }

  private Named named(String name, Place place) {
    Named named = names.get(name);
    if (named == null) {
      throw Keywords.unknown("station", name, names.keySet(), place);
    }
    return named;
  }

  Optional<Place> place(String station) {
    return Optional.ofNullable(names.get(station)).map(Named::place);
  }

  /** Counts links and per-class settings, of which a few generators could make trillions. */
  void spend(long more, Value cause) {
    parts += more;
    if (parts > MAX_PARTS) {
      throw cause.fault(
          "the network is over the limit of " + MAX_PARTS + " links and per-class settings");
    }
  }
}
