package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.cli.internal.cluster.DaemonProcess;
import dev.warpstep.cli.internal.display.Table;
import dev.warpstep.internal.bsp.hama.cluster.ClusterLoad;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What is known of a cluster at one moment.
 *
 * @param conf the configuration folder for clients
 * @param load what the master says, if it answers
 */
record ClusterState(Path conf, List<DaemonProcess> daemons, Optional<ClusterLoad> load) {
  String toText() {
    if (daemons.isEmpty()) {
      return "The cluster is stopped.";
    }
    Table table = new Table();
    for (DaemonProcess daemon : daemons) {
      String state = daemon.handle().isPresent() ? "running" : "dead";
      table.add(List.of(daemon.name(), daemon.address(), "pid " + daemon.pid(), state));
    }
    return table.asText()
        + "\n"
        + load.map(
                known ->
                    known.freeSlots()
                        + " of "
                        + known.slots()
                        + " task slots are free. Use --conf "
                        + conf)
            .orElse("The master does not answer.");
  }

  JsonNode toJson() {
    ClusterLoad figures = load.orElse(new ClusterLoad(0, 0, 0));
    ObjectNode document =
        Subcommand.newDocument()
            .put("conf", conf.toString())
            .put("masterAnswers", load.isPresent())
            .put("grooms", figures.grooms())
            .put("slots", figures.slots())
            .put("freeSlots", figures.freeSlots());
    ArrayNode entries = document.putArray("daemons");
    for (DaemonProcess daemon : daemons) {
      entries
          .addObject()
          .put("name", daemon.name())
          .put("address", daemon.address())
          .put("pid", daemon.pid())
          .put("running", daemon.handle().isPresent());
    }
    return document;
  }
}
