package org.rotortree.traffic.internal;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rotortree.BadInputException;

/** Numbers a trace's labels, and refuses a trace whose variety outgrows the heap. */
public final class HostNumbers {
  private static final int BYTES_PER_LABEL = 90;

  /** What takes memory, and what a user can do about it. */
  public enum Cost {
    LABELS("distinct labels", "read less with --requests"),
    PAIRS("distinct pairs", "narrow it with --source or --requests"),
    SOURCES("sources, a tree each,", "run one tree with --source busiest, merged or a label");

    private final String what;
    private final String remedy;

    Cost(String what, String remedy) {
      this.what = what;
      this.remedy = remedy;
    }
  }

  private final String file;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<Cost, long[]> countAndBytes = new EnumMap<>(Cost.class);
  private long spareBytes = Runtime.getRuntime().maxMemory() / 5 * 3;

  public HostNumbers(String file) {
    this.file = file;
  }

  public int numberOf(String label) {
    int number = numbers.getOrDefault(label, -1);
    if (number < 0) {
      number = labels.size();
      numbers.put(label, number);
      labels.add(label);
      charge(Cost.LABELS, BYTES_PER_LABEL + label.length());
    }
    return number;
  }

  public String label(int number) {
    return labels.get(number);
  }

  /** Notes one more thing that takes memory. A refusal blames the kind that takes the most. */
  public void charge(Cost cost, int bytes) {
    long[] sums = countAndBytes.computeIfAbsent(cost, first -> new long[2]);
    sums[0]++;
    sums[1] += bytes;
    spareBytes -= bytes;
    if (spareBytes < 0) {
      Map.Entry<Cost, long[]> most =
          Collections.max(
              countAndBytes.entrySet(), Comparator.comparingLong(kind -> kind.getValue()[1]));
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: its %s do not fit in the heap, with %,d so far. Give Java more, as in JAVA_OPTS=-Xmx16g, or %s",
              file,
              most.getKey().what,
              most.getValue()[0],
              most.getKey().remedy));
    }
  }
}
