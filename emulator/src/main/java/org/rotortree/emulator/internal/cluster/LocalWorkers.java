package org.rotortree.emulator.internal.cluster;

import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.emulator.internal.sim.Waits;

/**
 * Worker JVMs on this machine. Each holds a pipe from this process and ends when that closes, which
 * the system sees to even after {@code kill -9}.
 */
final class LocalWorkers {
  private final List<Process> processes = new CopyOnWriteArrayList<>();

  void start(ClusterOptions options, Class<?> main, Endpoint coordinator, Consumer<Process> ended) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // Such a worker runs mostly Pekko's remoting. Where JVMs outnumber cores, optimising that in
    // each takes more time than it saves.
    if (options.splitsOneTree()
        && options.workers() >= Runtime.getRuntime().availableProcessors()) {
      command.add("-XX:TieredStopAtLevel=1");
    }
    // Agents and recordings would clash over their ports and files.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            option ->
                option.matches("-[XD].*")
                    && !option.matches(".*(jmxremote|jdwp|Recording|AtExit|AutoCreate).*"))
        .forEach(command::add);
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            // Only for those who look at a list of processes.
            "worker"));
    byte[] told = new Codec(ClusterOptions.class).encode(options.forWorkerOf(coordinator));
    try {
      for (int i = 0; i < options.workers(); i++) {
        Process process =
            new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        processes.add(process);
        DataOutputStream pipe = new DataOutputStream(process.getOutputStream());
        pipe.writeInt(told.length);
        pipe.write(told);
        pipe.flush();
        Waits.then(process.onExit(), ended);
      }
    } catch (IOException e) {
      throw new RunFailure("cannot start a worker: " + e.getMessage());
    }
  }

  void close() {
    processes.forEach(Process::destroyForcibly);
    processes.forEach(process -> Waits.done(process.onExit(), 5000));
  }
}
