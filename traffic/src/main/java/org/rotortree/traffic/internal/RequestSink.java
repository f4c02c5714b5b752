package org.rotortree.traffic.internal;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.Ties;
import org.rotortree.traffic.TraceOutput;
import org.rotortree.traffic.Transfer;

/** Takes a trace's requests in order. */
public interface RequestSink {
  /** The value of a time or size that is not known. */
  long UNKNOWN = Long.MIN_VALUE;

  /**
   * Takes one request, and says whether it counts toward the limit.
   *
   * @param source empty if the trace has no sources
   * @param picos since the trace's first request; negative if the trace is out of order
   */
  boolean add(String source, String destination, long picos, long bytes);

  /** A request as programs get it. */
  static Transfer transfer(String source, String destination, long picos, long bytes) {
    return new Transfer(source, destination, known(picos), known(bytes));
  }

  private static OptionalLong known(long value) {
    return value == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(value);
  }

  /** Null unless it follows {@link Ties}. */
  default @Nullable TieSink ties() {
    return null;
  }

  /** Null unless the requests become the flows of a fabric. */
  default @Nullable EndpointSink endpoints() {
    return null;
  }

  /** Takes what {@link TraceOutput#hasHosts} and {@link TraceOutput#hasRacks} say. */
  interface EndpointSink {
    void declare(boolean racks, long count);
  }

  /** Takes what {@link TraceOutput#tie} and {@link TraceOutput#trigger} say. */
  interface TieSink {
    /** Those of the request that comes next. */
    void tie(Ties ties);

    void trigger(String name, long ends);

    /** The requests that follow are this program's sends. */
    void program(RankProgram program);
  }

  /** Thrown by a sink that cannot take a request. The reader adds the file and the line. */
  final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refusal(String reason) {
      super(reason, null, false, false);
    }
  }
}
