package org.rotortree.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.sim.Stopwatch;

/** How one process ended, and the real time from its start. */
record ProcessResult(int code, String out, double seconds) {
  /** Its standard error is this process's. */
  static ProcessResult of(List<String> command, String javaOptions) {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().merge("JAVA_OPTS", javaOptions, (theirs, ours) -> theirs + " " + ours);
    Stopwatch stopwatch = new Stopwatch();
    try {
      Process process = builder.start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new ProcessResult(process.onExit().join().exitValue(), out, stopwatch.seconds());
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** The line is split at its spaces, and each further argument is taken whole. */
  static ProcessResult ofCommand(Path checkout, String line, String javaOptions, Object... more) {
    List<String> command = new ArrayList<>(List.of(checkout.resolve("rotortree").toString()));
    command.addAll(List.of(line.split(" ")));
    Stream.of(more).map(Object::toString).forEach(command::add);
    return of(command, javaOptions);
  }

  static ProcessResult ofRun(Path checkout, String flags, String javaOptions) {
    return ofCommand(checkout, "run --json " + flags, javaOptions);
  }

  static ProcessResult ofBaseline(Path home, String name, int depth, int requests) {
    String script = home.resolve("bench/baselines/run").toString();
    return of(List.of(script, name, Integer.toString(depth), Integer.toString(requests)), "");
  }

  ProcessResult succeeded() {
    if (code != 0) {
      throw new IllegalStateException("a contestant ended with code " + code);
    }
    return this;
  }

  double number(String key) {
    try {
      return new ObjectMapper().readTree(succeeded().out).required(key).asDouble();
    } catch (IOException e) {
      throw new IllegalStateException("a contestant printed no JSON: " + out, e);
    }
  }

  double requestsPerSecond() {
    return number("requests") / number("wallSeconds");
  }
}
