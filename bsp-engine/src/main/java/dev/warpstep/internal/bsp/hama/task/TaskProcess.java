package dev.warpstep.internal.bsp.hama.task;

import com.google.common.base.Suppliers;
import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Port;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.control.Assignment;
import dev.warpstep.internal.bsp.control.ControlLink;
import dev.warpstep.internal.bsp.control.TaskControl;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.exchange.tcp.HostedPeers;
import dev.warpstep.internal.bsp.exchange.tcp.Mesh;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.Constants;
import org.jspecify.annotations.Nullable;

/**
 * This process's port, its link to the supervisor and its connections to the other tasks. Hama
 * creates plug-ins by class name, so they find it in a static field; a process has one task.
 */
public final class TaskProcess {
  private static volatile @Nullable TaskProcess current;

  private final int number;
  private final ConnectionSettings connections;
  private final TaskControl control = new TaskControl();
  private final Supplier<Assignment> assignment = Suppliers.memoize(control::awaitAssignment);
  private final Mesh mesh;
  private final Port port;

  private TaskProcess(int number, int tasks, String host, ConnectionSettings connections)
      throws IOException {
    this.number = number;
    this.connections = connections;
    mesh = new Mesh(number, tasks, connections.morePatient());
    port = Port.open(host, number, connections.morePatient(), this::admit);
  }

  /** Opens the port of the task with a number, on the address that its configuration names. */
  public static TaskProcess start(Configuration task, int number, Secret secret)
      throws IOException {
    ConnectionSettings connections = new JobSettings(task).connections(secret);
    TaskProcess process =
        new TaskProcess(number, tasksOf(task), task.get(Constants.PEER_HOST), connections);
    process.control.start(connections.silence());
    process.control.introduce(process.address());
    current = process;
    return process;
  }

  static TaskProcess current() {
    return Objects.requireNonNull(current);
  }

  static int tasksOf(Configuration task) {
    return task.getInt(Constants.JOB_PEERS_COUNT, 1);
  }

  public InetSocketAddress address() {
    return port.address();
  }

  /** Calls a supervisor that does not call by itself. */
  public void call(InetSocketAddress supervisor) throws IOException {
    control.attach(Connection.call(supervisor, number, ControlLink.SUPERVISOR, connections));
  }

  TaskControl control() {
    return control;
  }

  /** Waits until all tasks have started. */
  Assignment assignment() {
    return assignment.get();
  }

  /** Returns this task's share of some peers, connected to the others. */
  HostedPeers host(int peers) {
    List<String> addresses = assignment().addresses();
    mesh.connect(addresses.stream().map(Addresses::parse).toList());
    return new HostedPeers(mesh, new TaskLayout(peers, addresses.size()));
  }

  void disconnect() {
    port.close();
    mesh.close();
  }

  private void admit(Connection connection) {
    if (connection.other() == ControlLink.SUPERVISOR) {
      control.attach(connection);
    } else {
      mesh.admit(connection);
    }
  }
}
