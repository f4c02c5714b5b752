package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.rotortree.BadInputException;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Version;
import org.rotortree.metrics.internal.Fields;
import org.rotortree.metrics.internal.Json;

/**
 * A sweep's finished runs, a line of JSON each, written as they finish. The first line says which
 * sweep it is. A last line without its end is what a kill leaves, and is dropped.
 */
final class SweepJournal implements AutoCloseable {
  static final String NAME = "journal.jsonl";

  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** A line after the first. */
  record Entry(int run, Map<String, Object> row) {}

  private final Path file;
  // Unlike a channel, it survives the interruption of a thread that writes.
  private final RandomAccessFile out;
  private final Map<Integer, Map<String, Object>> rows = new ConcurrentHashMap<>();

  private SweepJournal(Path file) throws IOException {
    this.file = file;
    out = new RandomAccessFile(file.toFile(), "rw");
  }

  static SweepJournal open(Path folder, String fingerprint, boolean afresh) {
    Path file = folder.resolve(NAME);
    try {
      SweepJournal journal = new SweepJournal(file);
      try {
        journal.load(fingerprint, afresh);
      } catch (IOException | RuntimeException e) {
        journal.close();
        throw e;
      }
      return journal;
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  private void load(String fingerprint, boolean afresh) throws IOException {
    if (out.getChannel().tryLock() == null) {
      throw new BadInputException(file.getParent() + " is in use by a sweep that is still running");
    }
    byte[] bytes = new byte[afresh ? 0 : Math.toIntExact(out.length())];
    out.readFully(bytes);
    // The journal is ASCII, so characters and bytes count alike.
    String text = new String(bytes, ISO_8859_1);
    String whole = text.substring(0, text.lastIndexOf('\n') + 1);
    List<String> lines = whole.lines().toList();
    int line = 0;
    try {
      if (!lines.isEmpty()) {
        checkHeader(MAPPER.readTree(lines.get(0)), fingerprint);
      }
      for (line = 1; line < lines.size(); line++) {
        remember(lines.get(line));
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + ":"
              + (line + 1)
              + ": this line is damaged; delete it to have its run repeated, or add --overwrite to start again",
          e);
    }
    out.setLength(whole.length());
    out.seek(whole.length());
    if (lines.isEmpty()) {
      append(
          Json.line(
              new Fields()
                  .with("formatVersion", FORMAT_VERSION)
                  .with("version", Version.CURRENT)
                  .with("sweep", fingerprint)));
    }
  }

  private void checkHeader(JsonNode header, String fingerprint) {
    if (header.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw new BadInputException(file + ":1: this journal needs a newer rotortree");
    }
    if (!header.path("sweep").asText().equals(fingerprint)) {
      throw new BadInputException(
          file.getParent()
              + " holds another sweep, or this one before its settings or inputs changed; choose another folder, or add --overwrite");
    }
  }

  private void remember(String line) throws JsonProcessingException {
    Entry entry = MAPPER.readValue(line, Entry.class);
    if (entry == null || entry.row() == null || !(entry.row().get("requests") instanceof Number)) {
      throw new JsonParseException("no row");
    }
    rows.put(entry.run(), entry.row());
  }

  private void append(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
  }

  /** The row is kept as it reads back, so that a resumed sweep ends with the same table. */
  synchronized void add(int run, Fields row) {
    String line = Json.line(new Fields().with("run", run).with("row", row));
    try {
      append(line);
      remember(line);
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  Optional<Map<String, Object>> row(int run) {
    return Optional.ofNullable(rows.get(run));
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }
}
