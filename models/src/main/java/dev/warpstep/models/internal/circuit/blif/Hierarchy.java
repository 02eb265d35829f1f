package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.circuit.blif.BlifModel.Call;
import dev.warpstep.models.internal.circuit.text.SizeLimit;
import dev.warpstep.models.internal.input.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The models that a circuit calls, checked and measured before any of them is written out. */
final class Hierarchy {
  private static final int DEEPEST = 200;
  private static final SizeLimit CHARACTERS = new SizeLimit(250_000_000, "characters");
  private static final Pattern YOSYS_CELL = Pattern.compile("\\$(_[A-Z0-9_]++|[a-z_]++)");

  private final Map<String, BlifModel> models;
  private final Map<String, Size> sizes = new HashMap<>();
  private final Map<String, Set<String>> ports = new HashMap<>();
  private final Set<String> callers = new HashSet<>();

  /** Refuses calls that do not fit their models, that recur, or that expand beyond the limits. */
  Hierarchy(BlifModel top, Map<String, BlifModel> models) {
    this.models = models;
    measure(top);
  }

  /** Returns the models with logic of their own that the circuit does not use. */
  List<String> unused() {
    return models.values().stream()
        .filter(model -> !model.blackBox && !sizes.containsKey(model.name))
        .map(model -> model.name)
        .toList();
  }

  BlifModel modelOf(Call call) {
    Optional<BlifModel> declared = Optional.ofNullable(models.get(call.model()));
    return declared
        .filter(model -> !model.blackBox)
        .or(() -> YosysFlipFlops.named(call.model(), call.place()))
        .orElseThrow(() -> missing(call, declared.isPresent()));
  }

  private Size measure(BlifModel model) {
    Size known = sizes.get(model.name);
    if (known != null) {
      return known;
    }
    callers.add(model.name);
    Size size = model.size;
    for (Call call : model.calls) {
      BlifModel called = modelOf(call);
      requirePorts(call, called);
      if (callers.contains(called.name)) {
        throw call.place().fault("the model " + Text.quote(called.name) + " contains itself");
      }
      requireDepth(call, callers.size());
      size = size.withSubcircuit(measure(called));
      requireDepth(call, size.depth());
      requireWithin(SizeLimit.PINS, size.pins(), call);
      requireWithin(CHARACTERS, size.characters(), call);
    }
    callers.remove(model.name);
    sizes.put(model.name, size);
    return size;
  }

  private void requirePorts(Call call, BlifModel called) {
    Set<String> known = ports.computeIfAbsent(called.name, name -> called.ports());
    for (String port : call.signalOfPort().keySet()) {
      if (!known.contains(port)) {
        throw call.place()
            .fault("the model " + Text.quote(called.name) + " has no port " + Text.quote(port));
      }
    }
  }

  private static void requireDepth(Call call, int depth) {
    if (depth > DEEPEST) {
      throw call.place()
          .fault("the subcircuits nest more than " + DEEPEST + " deep, which is the limit");
    }
  }

  private static void requireWithin(SizeLimit limit, long count, Call call) {
    if (count > limit.most()) {
      throw call.place().fault("the subcircuits expand to " + limit.excess());
    }
  }

  private static InvalidInputException missing(Call call, boolean blackBox) {
    String fault = blackBox ? " is a black box, with no logic to simulate" : " is not in the file";
    String advice =
        YOSYS_CELL.matcher(call.model()).matches()
            ? "; have Yosys run synth, async2sync and dffunmap, then write_blif without -icells"
            : "";
    return call.place().fault("the model " + Text.quote(call.model()) + fault + advice);
  }
}
