package org.rotortree.emulator.internal.cluster;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the bytes for one peer until the connection can take more, and then sends them as one. */
final class Batcher {
  private ByteArrayOutputStream waiting = new ByteArrayOutputStream();
  private @Nullable Consumer<byte[]> taker;
  private boolean closed;

  synchronized void add(byte[] bytes) {
    if (!closed) {
      waiting.writeBytes(bytes);
      flush();
    }
  }

  /** Lets one more batch go, to this taker. */
  synchronized void allow(Consumer<byte[]> next) {
    taker = next;
    flush();
  }

  private void flush() {
    if (taker != null && waiting.size() > 0) {
      taker.accept(waiting.toByteArray());
      taker = null;
      waiting = new ByteArrayOutputStream();
    }
  }

  synchronized void close() {
    closed = true;
    waiting = new ByteArrayOutputStream();
  }
}
