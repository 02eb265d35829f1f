package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.network.ClosedJobs;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a queueing network from YAML or JSON. */
public final class YamlReader {
  static final int VERSION = 1;
  static final Keywords KEYS = new Keywords("version", "end", "classes", "stations", "$schema");
  static final Keywords CLASS_KEYS = new Keywords("priority", "reference", "length");

  private static final String ONLY_CLASS = "job";

  private final NameIndex directory = new NameIndex();
  private final Fields file;
  private final Map<String, Value> classes;

  private final Scope scope;

  private YamlReader(InputFile input) {
    Value root = Document.parse(input);
    checkVersion(root);
    file = new Fields(root, KEYS);
    classes =
        file.find("classes")
            .map(Value::entries)
            .orElse(Map.of(ONLY_CLASS, new Value.Scalar(root.place(), "")));
    if (classes.isEmpty() || classes.size() > Network.MAX_CLASSES) {
      throw file.get("classes")
          .fault("there must be from 1 to " + Network.MAX_CLASSES + " classes");
    }
    scope = new Scope(classes.keySet(), directory, new Times(input));
  }

  /** Returns the network, or throws an {@link InvalidInputException} with the file and line. */
  public static Network read(InputFile input) {
    return new YamlReader(input).network();
  }

  /** Comes before the check of the keys, since a newer format may have others. */
  private static void checkVersion(Value root) {
    Value version =
        root.entries().entrySet().stream()
            .filter(entry -> entry.getKey().equalsIgnoreCase("version"))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(
                () -> root.fault("a network file needs the line 'version: " + VERSION + "'"));
    if (version.whole() != VERSION) {
      throw version.fault(
          "the network cannot be read: " + Versions.unknown(version.whole(), VERSION));
    }
  }

  private Network network() {
    List<StationEntry> entries = new ArrayList<>();
    file.get("stations")
        .entries()
        .forEach((name, entry) -> entries.add(new StationEntry(name, entry, scope)));
    List<Station> stations = entries.stream().flatMap(entry -> entry.stations().stream()).toList();
    List<InitialJobs> jobs =
        entries.stream().flatMap(entry -> entry.initialJobs().stream()).toList();
    Map<String, String> starts = new HashMap<>();
    if (entries.stream().noneMatch(StationEntry::isSource)) {
      jobs.forEach(some -> starts.putIfAbsent(some.jobClass(), some.station()));
    }
    List<JobClass> jobClasses = new ArrayList<>();
    classes.forEach(
        (name, value) ->
            jobClasses.add(
                value.checked(() -> jobClass(name, value, Optional.ofNullable(starts.get(name))))));
    Set<String> logged =
        entries.stream().flatMap(entry -> entry.logged().stream()).collect(Collectors.toSet());
    OptionalDouble end = file.find("end").stream().mapToDouble(YamlReader::endTime).findAny();
    try {
      Network network =
          keepingClosedJobs(
              Network.of(jobClasses, stations, jobs, end, Reporting.logging(logged)), entries);
      return stations.stream().anyMatch(Station::switchesClasses) ? network.revised() : network;
    } catch (SpecException e) {
      throw e.station()
          .flatMap(directory::place)
          .or(() -> e.jobClass().map(classes::get).map(Value::place))
          .orElse(file.get("stations").place())
          .fault(e.clause());
    }
  }

  private static Network keepingClosedJobs(Network network, List<StationEntry> entries) {
    Map<String, StationEntry> limited = new HashMap<>();
    entries.forEach(entry -> entry.limited().forEach(station -> limited.put(station, entry)));
    return ClosedJobs.kept(
        network,
        (station, jobClass) ->
            limited.containsKey(station) && limited.get(station).lacksRuleFor(jobClass));
  }

  private static double endTime(Value value) {
    double end = value.number();
    if (!(end > 0 && Double.isFinite(end))) {
      throw value.fault("the end must be a finite number above 0, not " + Text.quote(value.text()));
    }
    return end;
  }

  private JobClass jobClass(String name, Value value, Optional<String> defaultReference) {
    Fields fields = new Fields(value, CLASS_KEYS);
    int priority = fields.find("priority").map(Value::whole).orElse(0);
    JobClass plain =
        fields
            .find("reference")
            .map(station -> directory.resolve(station.text(), station.place()).get(0))
            .or(() -> defaultReference)
            .map(reference -> JobClass.closed(name, reference))
            .orElseGet(() -> JobClass.open(name))
            .withPriority(priority);
    return fields.find("length").map(scope.times()::read).map(plain::withLength).orElse(plain);
  }
}
