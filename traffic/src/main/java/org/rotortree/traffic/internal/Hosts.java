package org.rotortree.traffic.internal;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.rotortree.BadInputException;

/**
 * Numbers a trace's labels, and refuses a trace whose distinct labels and pairs outgrow the heap.
 */
final class Hosts {
  private static final int BYTES_A_LABEL = 90;

  private final String file;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> labels = new ArrayList<>();
  private long spareBytes = Runtime.getRuntime().maxMemory() / 5 * 3;

  Hosts(String file) {
    this.file = file;
  }

  int numberOf(String label) {
    int number = numbers.getOrDefault(label, -1);
    if (number < 0) {
      number = labels.size();
      numbers.put(label, number);
      labels.add(label);
      charge(BYTES_A_LABEL + label.length());
    }
    return number;
  }

  String label(int number) {
    return labels.get(number);
  }

  /** Notes memory that grows with the trace's variety. */
  void charge(int bytes) {
    spareBytes -= bytes;
    if (spareBytes < 0) {
      throw new BadInputException(
          file
              + ": its distinct pairs, among "
              + labels.size()
              + " labels so far, do not fit in the heap. Give Java more, as in JAVA_OPTS=-Xmx16g, or narrow it with --source or --requests");
    }
  }
}
