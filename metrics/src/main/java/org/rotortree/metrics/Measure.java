package org.rotortree.metrics;

import java.util.Map;
import java.util.OptionalDouble;

/** A figure of one run, which a sweep averages over repetitions. Later releases may add more. */
public enum Measure {
  /** Access cost plus the swap cost times swaps, for one request. */
  TOTAL("total_cost", true, "total cost per request", "hops + swaps"),
  /** The links that one access crosses. */
  ACCESS("access_cost_hops", true, "access cost per request", "hops"),
  /** The swaps of one request. */
  SWAPS("swaps", true, "swaps per request", ""),
  /** The optical circuits that one request rewires. */
  CIRCUITS("circuit_changes", true, "circuit changes per request", ""),
  /** The link crossings of one request's messages. */
  MESSAGES("messages", true, "messages per request", ""),
  /** The messages that the link layer sent again, for one request. */
  RETRANSMISSIONS("retransmissions", true, "retransmissions per request", ""),
  /** The empirical entropy of the requested elements. */
  ENTROPY("entropy_bits", false, "entropy", "bits"),
  /** Requests per second, on the clock that timed the latencies. */
  THROUGHPUT("throughput_requests_per_s", false, "throughput", "requests/s"),
  /** The median time until the element is reached. */
  DELIVERY_P50("delivery_p50_s", false, "median delivery latency", "s"),
  /** The 99th percentile of the time until the element is reached. */
  DELIVERY_P99("delivery_p99_s", false, "p99 delivery latency", "s"),
  /** The median time until all swaps are known to be done. */
  COMPLETION_P50("completion_p50_s", false, "median completion latency", "s"),
  /** The 99th percentile of the time until all swaps are known to be done. */
  COMPLETION_P99("completion_p99_s", false, "p99 completion latency", "s"),
  /** The median time from a flow's arrival until its last byte reaches the rack. */
  FLOW_COMPLETION_P50("flow_completion_p50_s", false, "median flow completion", "s"),
  /** The 99th percentile of that time. */
  FLOW_COMPLETION_P99("flow_completion_p99_s", false, "p99 flow completion", "s"),
  /** The median time that a flow would take alone on one direct link. */
  DIRECT_LINK_P50("direct_link_p50_s", false, "median time on a direct link", "s"),
  /** The 99th percentile of that time. */
  DIRECT_LINK_P99("direct_link_p99_s", false, "p99 time on a direct link", "s"),
  /** The median of a flow's completion time over its time on a direct link. */
  SLOWDOWN_P50("slowdown_p50", false, "median slowdown", ""),
  /** The 99th percentile of that ratio. */
  SLOWDOWN_P99("slowdown_p99", false, "p99 slowdown", ""),
  /** The flows' bytes times links crossed, over bytes, less 1. */
  BANDWIDTH_TAX("bandwidth_tax", false, "bandwidth tax", "extra links per byte"),
  /** The flows' payload bits a second, over all trees. */
  GOODPUT("goodput_bits_per_s", false, "goodput", "bits/s"),
  /** The most circuits that one rack has at the end, over all trees. */
  MOST_PORTS("most_ports_at_end", false, "most ports of a rack", "");

  private final String column;
  private final boolean perRequest;
  private final String title;
  private final String unit;

  Measure(String column, boolean perRequest, String title, String unit) {
    this.column = column;
    this.perRequest = perRequest;
    this.title = title;
    this.unit = unit;
  }

  /**
   * Its value in one run's row, whose keys are the columns of {@code runs.csv} and whose figures
   * are numbers. It is empty if the run's engine does not measure it.
   */
  public OptionalDouble in(Map<String, ?> row) {
    Object divisor = perRequest ? row.get("requests") : 1;
    return row.get(column) instanceof Number value && divisor instanceof Number requests
        ? OptionalDouble.of(value.doubleValue() / requests.doubleValue())
        : OptionalDouble.empty();
  }

  /** Its name in {@code means.csv}, before {@code _mean} or {@code _ci95}. */
  public String id() {
    return column + (perRequest ? "_per_request" : "");
  }

  /** Its name for people, such as "access cost per request". */
  public String title() {
    return title;
  }

  /** The unit of its values, such as "hops" or "s"; empty where the title says it. */
  public String unit() {
    return unit;
  }
}
