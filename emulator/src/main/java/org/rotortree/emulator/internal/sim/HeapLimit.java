package org.rotortree.emulator.internal.sim;

import java.util.Locale;
import org.rotortree.BadInputException;

/** Refuses a network that the heap cannot hold, before any time is spent on it. */
public final class HeapLimit {
  private HeapLimit() {}

  public static void require(String network, long bytes, String otherRemedy) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      String sizes =
          String.format(
              Locale.ROOT, "%,d MB here, and the heap has %,d MB", bytes >> 20, heap >> 20);
      throw new BadInputException(
          "%s needs at least %s. %s, or give Java more, as in JAVA_OPTS=-Xmx%sg"
              .formatted(network, sizes, otherRemedy, (bytes >> 29) + 1));
    }
  }
}
