package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.rotortree.emulator.Emulator;

/** One command's outcome, run inside the test's JVM. */
record Cli(int code, String out, String err) {
  // A command dismisses its emulator's workers, so tests that run side by side share none.
  private static final ThreadLocal<Emulator> EMULATOR = ThreadLocal.withInitial(Emulator::start);

  /** Words are split at spaces; each {@code {}} takes the next value whole. */
  static Cli of(String words, Object... values) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.execute(
            new Console(
                new PrintWriter(out), new PrintWriter(err), new Interrupts(), false, EMULATOR::get),
            arguments(words, values));
    return new Cli(code, out.toString(), err.toString());
  }

  static String[] arguments(String words, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return Arrays.stream(words.split(" "))
        .map(word -> word.equals("{}") ? next.next().toString() : word)
        .toArray(String[]::new);
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Cli succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  JsonNode json() {
    return parse(succeeded().out);
  }

  static JsonNode parse(String json) {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The JSON without what differs between two equal runs. */
  String repeatable() {
    return succeeded().out.replaceAll("\"wallSeconds\".*", "");
  }

  void refuses(String... reasons) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(reasons).doesNotContain("Exception", "\tat ");
  }
}
