package org.rotortree.traffic.internal.store;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Failures;

/**
 * Many growing sequences of ints within a fixed memory budget. What exceeds it goes to one
 * temporary file, where each sequence is a linked list of chunks, so that no index grows either.
 */
final class SpillBuffer implements AutoCloseable {
  private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;
  private static final long NONE = -1;

  private final int budgetInts;
  private final List<Sequence> unsaved = new ArrayList<>();
  private int buffered;
  private @Nullable FileChannel file;
  private long fileBytes;

  SpillBuffer(int budgetInts) {
    this.budgetInts = budgetInts;
  }

  /** Call between rows, so that no row is split over two chunks. */
  void spillIfFull() {
    if (buffered < budgetInts) {
      return;
    }
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("rotortree", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      for (Sequence lane : unsaved) {
        lane.save();
      }
    } catch (IOException e) {
      throw Failures.cannot(
          "hold the trace (choose another folder with -Djava.io.tmpdir)",
          System.getProperty("java.io.tmpdir"),
          e);
    }
    unsaved.clear();
    buffered = 0;
  }

  /** What {@link Sequence#addLong} wrote. */
  static long longAt(int[] slice, int at) {
    return ((long) slice[at] << 32) | Integer.toUnsignedLong(slice[at + 1]);
  }

  private void write(ByteBuffer bytes, long at) throws IOException {
    while (bytes.hasRemaining()) {
      requireNonNull(file).write(bytes, at + bytes.position());
    }
  }

  private ByteBuffer read(long at, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      while (bytes.hasRemaining()) {
        if (requireNonNull(file).read(bytes, at + bytes.position()) < 0) {
          throw new EOFException("the trace's temporary file was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.flip();
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One sequence. Once writing has ended, any number of threads may read it. */
  final class Sequence {
    private IntArrayList tail = new IntArrayList();
    private long firstChunk = NONE;
    private long lastChunk = NONE;

    void add(int value) {
      if (tail.isEmpty()) {
        unsaved.add(this);
      }
      tail.add(value);
      buffered++;
    }

    void addLong(long value) {
      add((int) (value >> 32));
      add((int) value);
    }

    private void save() throws IOException {
      ByteBuffer chunk = ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES * tail.size());
      chunk.putLong(NONE).putInt(tail.size()).asIntBuffer().put(tail.elements(), 0, tail.size());
      write(chunk.clear(), fileBytes);
      if (lastChunk == NONE) {
        firstChunk = fileBytes;
      } else {
        write(ByteBuffer.allocate(Long.BYTES).putLong(0, fileBytes), lastChunk);
      }
      lastChunk = fileBytes;
      fileBytes += chunk.capacity();
      tail = new IntArrayList();
    }

    /** The sequence in slices of at most {@code sliceInts}, a multiple of the row's width. */
    Iterator<int[]> slices(int sliceInts) {
      return new Iterator<>() {
        private long nextChunk = firstChunk;
        private long at;
        private int leftInChunk;
        private int tailRead;

        @Override
        public boolean hasNext() {
          return leftInChunk > 0 || nextChunk != NONE || tailRead < tail.size();
        }

        @Override
        public int[] next() {
          if (leftInChunk == 0 && nextChunk != NONE) {
            at = nextChunk + HEADER_BYTES;
            ByteBuffer header = read(nextChunk, HEADER_BYTES);
            nextChunk = header.getLong();
            leftInChunk = header.getInt();
          }
          if (leftInChunk == 0) {
            int from = tailRead;
            tailRead = Math.min(tail.size(), from + sliceInts);
            return Arrays.copyOfRange(tail.elements(), from, tailRead);
          }
          int[] slice = new int[Math.min(leftInChunk, sliceInts)];
          read(at, slice.length * Integer.BYTES).asIntBuffer().get(slice);
          at += (long) slice.length * Integer.BYTES;
          leftInChunk -= slice.length;
          return slice;
        }
      };
    }
  }
}
