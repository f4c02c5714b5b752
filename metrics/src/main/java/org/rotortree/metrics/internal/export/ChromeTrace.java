package org.rotortree.metrics.internal.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.topology.Tree;

/**
 * A process for each tree and a thread for each node. A message is an arrow between two slices of
 * no length, as longer slices on one thread would have to nest. Requests, darkness and crashes are
 * async spans. Faults, timers and notes are instants.
 */
final class ChromeTrace extends MessageLog {
  private static final String OPENING = "{\"displayTimeUnit\":\"ns\",\"traceEvents\":[\n";

  private final Map<String, Integer> processes = new HashMap<>();
  private final List<BitSet> namedNodes = new ArrayList<>();
  private long events;

  ChromeTrace(Writer out) {
    super(out);
  }

  @Override
  void write(String source, JournalEntry event) throws IOException {
    int process = process(source);
    long id = events;
    if (event instanceof JournalEntry.Arrived message) {
      Fields details =
          new Fields()
              .with("request", message.request())
              .with("from", message.from())
              .with("to", message.to())
              .with("element", message.element())
              .with("body", message.detail());
      emit(
          event("X", "send", "send " + message.kind(), process, message.from(), message.sentPicos())
              .with("dur", 0)
              .with("args", details));
      emit(
          event("s", "flow", message.kind(), process, message.from(), message.sentPicos())
              .with("id", id));
      emit(
          event("X", "message", message.kind(), process, message.to(), message.picos())
              .with("dur", 0)
              .with("args", details));
      emit(
          event("f", "flow", message.kind(), process, message.to(), message.picos())
              .with("id", id)
              .with("bp", "e"));
    } else if (event instanceof JournalEntry.Darkened dark) {
      Fields details = new Fields().with("request", dark.request()).with("child", dark.child());
      emit(
          event("b", "dark", "dark", process, dark.child(), dark.picos())
              .with("id", id)
              .with("args", details));
      emit(event("e", "dark", "dark", process, dark.child(), dark.untilPicos()).with("id", id));
    } else if (event instanceof JournalEntry.Milestone milestone
        && milestone.node() == Tree.SOURCE) {
      String phase = milestone.kind().equals("issued") ? "b" : "e";
      Fields details =
          new Fields().with("request", milestone.request()).with("element", milestone.element());
      emit(
          event(phase, "request", "request", process, Tree.SOURCE, milestone.picos())
              .with("id2", new Fields().with("local", "0x" + Long.toHexString(milestone.request())))
              .with("args", details));
    } else if (event instanceof JournalEntry.LinkFault fault) {
      int node = fault.kind().equals("dropped") ? fault.to() : fault.from();
      emit(
          event("i", "fault", fault.kind(), process, node, fault.picos())
              .with("s", "t")
              .with(
                  "args",
                  new Fields()
                      .with("request", fault.request())
                      .with("from", fault.from())
                      .with("to", fault.to())
                      .with("message", fault.message())));
    } else if (event instanceof JournalEntry.Noted note) {
      emit(
          event("i", "note", note.text(), process, note.node(), note.picos())
              .with("s", "t")
              .with("args", new Fields().with("request", note.request())));
    } else if (event instanceof JournalEntry.NodeEvent own) {
      write(process, own);
    }
  }

  /** The span of a node that never restarts has no end, which viewers show as unfinished. */
  private void write(int process, JournalEntry.NodeEvent own) throws IOException {
    if (own.kind().equals("timer")) {
      emit(
          event("i", "timer", "timer " + own.detail(), process, own.node(), own.picos())
              .with("s", "t")
              .with("args", new Fields().with("request", own.request())));
    } else {
      String phase = own.kind().equals("crashed") ? "b" : "e";
      emit(
          event(phase, "crash", "node " + own.node() + " down", process, own.node(), own.picos())
              .with("id2", new Fields().with("local", "0x" + Integer.toHexString(own.node()))));
    }
  }

  private int process(String source) throws IOException {
    if (!processes.containsKey(source)) {
      namedNodes.add(new BitSet());
      processes.put(source, namedNodes.size());
      emit(
          metadata(
              "process_name", namedNodes.size(), source.isEmpty() ? "tree" : "tree of " + source));
    }
    return requireNonNull(processes.get(source));
  }

  /** Viewers treat thread 0 as the idle task, so a node's thread is its number plus one. */
  private Fields event(
      String phase, String category, String name, int process, int node, long picos)
      throws IOException {
    BitSet named = namedNodes.get(process - 1);
    if (!named.get(node)) {
      named.set(node);
      emit(
          metadata("thread_name", process, node == Tree.SOURCE ? "source" : "node " + node)
              .with("tid", node + 1));
    }
    return new Fields()
        .with("ph", phase)
        .with("cat", category)
        .with("name", name)
        .with("pid", process)
        .with("tid", node + 1)
        .with("ts", BigDecimal.valueOf(picos, 6));
  }

  private static Fields metadata(String kind, int process, String name) {
    return new Fields()
        .with("ph", "M")
        .with("name", kind)
        .with("pid", process)
        .with("args", new Fields().with("name", name));
  }

  private void emit(Fields event) throws IOException {
    append((events++ == 0 ? OPENING : ",\n") + Json.line(event));
  }

  @Override
  void end() throws IOException {
    append((events == 0 ? OPENING : "") + "\n]}\n");
  }
}
