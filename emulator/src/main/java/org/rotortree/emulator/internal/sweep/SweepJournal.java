package org.rotortree.emulator.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.sim.RunFailure;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Version;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;

/**
 * A sweep's finished runs, a line of JSON each, written as they finish. The first line says which
 * sweep it is. A last line without its end is what a kill leaves, and is dropped. Only each line's
 * place is kept in memory.
 */
final class SweepJournal implements AutoCloseable {
  private static final int FORMAT_VERSION = 1;
  private static final String OPENING = "{\"formatVersion\":";
  private static final int LONGEST_LINE = 1 << 20;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** A line after the first. */
  record Entry(int run, Map<String, Object> row) {}

  private Path file;
  private boolean closed;
  // Unlike a channel, it survives the interruption of a thread that writes.
  private final RandomAccessFile bytes;
  private final long[] starts;
  private final int[] lengths;
  private long end;
  private int finished;
  private boolean ofEarlierModel;

  private SweepJournal(Path file, int runs) throws IOException {
    this.file = file;
    bytes = new RandomAccessFile(file.toFile(), "rw");
    starts = new long[runs];
    lengths = new int[runs];
  }

  /** Opens the file, and keeps other sweeps from it. */
  static SweepJournal lock(Path file, int runs) {
    try {
      SweepJournal journal = new SweepJournal(file, runs);
      boolean free;
      try {
        free = journal.bytes.getChannel().tryLock() != null;
      } catch (OverlappingFileLockException heldInThisJvm) {
        free = false;
      }
      if (!free) {
        journal.close();
        throw new BadInputException(
            file.getParent() + " is in use by a sweep that is still running");
      }
      return journal;
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  /** Whether a journal that starts so is this sweep's, or was killed before it said whose it is. */
  static boolean belongsTo(String fingerprint, String head, Path file) {
    if (!head.contains("\n")) {
      return OPENING.startsWith(head) || head.startsWith(OPENING);
    }
    try {
      JsonNode header = MAPPER.readTree(head.substring(0, head.indexOf('\n')));
      if (header.path("formatVersion").asInt() > FORMAT_VERSION) {
        throw new BadInputException(file + ":1: this journal needs a newer rotortree");
      }
      return header.path("sweep").asText().equals(fingerprint);
    } catch (JsonProcessingException notAJournal) {
      return false;
    }
  }

  /** Finds the runs that are done, unless it starts afresh, and gets ready for more. */
  void load(String fingerprint, boolean afresh) {
    try {
      if (!afresh) {
        scan();
      }
      bytes.setLength(end);
      if (end == 0) {
        append(
            new Fields()
                .with("formatVersion", FORMAT_VERSION)
                .with("version", Version.CURRENT)
                .with("sweep", fingerprint)
                .with("model", FabricFacts.MODEL));
      }
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  private void scan() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] chunk = new byte[1 << 16];
    long number = 1;
    for (int read = bytes.read(chunk); read > 0; read = bytes.read(chunk)) {
      int from = 0;
      for (int i = 0; i < read; i++) {
        if (chunk[i] == '\n') {
          line.write(chunk, from, i + 1 - from);
          if (number > 1) {
            note(parse(line.toByteArray(), ":" + number).run(), end, line.size());
          } else {
            ofEarlierModel = !line.toString(UTF_8).contains("\"model\":");
          }
          end += line.size();
          number++;
          line.reset();
          from = i + 1;
        }
      }
      line.write(chunk, from, read - from);
      if (line.size() > LONGEST_LINE) {
        throw damaged(":" + number);
      }
    }
  }

  private Entry parse(byte[] line, String where) {
    try {
      Entry entry = MAPPER.readValue(line, Entry.class);
      if (entry != null
          && entry.row() != null
          && Stream.of("requests", "packets")
              .map(entry.row()::get)
              .anyMatch(Number.class::isInstance)) {
        return entry;
      }
    } catch (IOException e) {
      throw damaged(where);
    }
    throw damaged(where);
  }

  /** A row as a worker sends it. */
  static Fields parseRow(String json) {
    try {
      return new Fields()
          .withAll(MAPPER.readValue(json, new TypeReference<Map<String, Object>>() {}));
    } catch (JsonProcessingException e) {
      throw new RunFailure("a run's row is malformed: " + Json.reason(e));
    }
  }

  private BadInputException damaged(String where) {
    return new BadInputException(
        file
            + where
            + ": this line is damaged; delete it to have its run repeated, or add --overwrite to start again");
  }

  private void note(int run, long start, int length) {
    if (run >= 0 && run < starts.length) {
      finished += has(run) ? 0 : 1;
      starts[run] = start;
      lengths[run] = length;
    }
  }

  /** After a failure, the next line overwrites what was written of this one. */
  private int append(Fields fields) throws IOException {
    byte[] line = (Json.line(fields) + "\n").getBytes(UTF_8);
    bytes.seek(end);
    bytes.write(line);
    end += line.length;
    return line.length;
  }

  synchronized void add(int run, Fields row) {
    try {
      long start = end;
      note(run, start, append(new Fields().with("run", run).with("row", row)));
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }

  /** Whether it was begun before the fabric's model was corrected. */
  boolean ofEarlierModel() {
    return ofEarlierModel;
  }

  synchronized boolean has(int run) {
    return lengths[run] > 0;
  }

  synchronized int finished() {
    return finished;
  }

  /** Rows are always read back, so that a resumed sweep ends with the same table. */
  synchronized Map<String, Object> row(int run) {
    byte[] line = new byte[lengths[run]];
    // Closing any other handle on the file would give up the lock.
    try (RandomAccessFile reopened = closed ? new RandomAccessFile(file.toFile(), "r") : null) {
      RandomAccessFile from = reopened == null ? bytes : reopened;
      from.seek(starts[run]);
      from.readFully(line);
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
    Entry entry = parse(line, "");
    if (entry.run() != run) {
      throw new BadInputException(file + ": the journal has changed since this sweep ran");
    }
    return entry.row();
  }

  synchronized void renamedTo(Path other) {
    file = other;
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      bytes.close();
    } catch (IOException e) {
      throw Failures.cannot("write", file, e);
    }
  }
}
