package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The command in a JVM of its own, for what only a real process shows. */
record Jvm(Process process, Path out, Path err) implements AutoCloseable {
  static Jvm start(Path folder, String words, Object... values) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Drotortree.terminal=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(Cli.arguments(words, values)));
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    return new Jvm(
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start(),
        out,
        err);
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int looks = 0; !condition.call(); looks++) {
      assertThat(looks).as("looks at the condition").isLessThan(2400);
      Thread.sleep(50);
    }
  }

  void awaitProgress() throws Exception {
    await(
        () -> {
          assertThat(process.isAlive()).as(Files.readString(err)).isTrue();
          return Files.readString(err).contains("s left");
        });
  }

  Cli outcome() throws Exception {
    await(() -> !process.isAlive());
    return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
