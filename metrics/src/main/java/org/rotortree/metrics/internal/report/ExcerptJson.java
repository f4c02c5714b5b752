package org.rotortree.metrics.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.topology.Tree;

/**
 * An excerpt as {@code replay/events.js} reads it. To keep the page small, an event is an array,
 * each text is an index into one list, and times count from the excerpt's start.
 */
final class ExcerptJson {
  private static final int DEEPEST_DRAWN_WHOLE = 4;
  private static final int LONGEST_LABEL = 120;
  private static final int LONGEST_BODY = 240;

  private final ReplayExcerpt excerpt;
  private final long originPicos;
  private final Set<Integer> nodes = new TreeSet<>();
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private ExcerptJson(ReplayExcerpt excerpt) {
    this.excerpt = excerpt;
    originPicos = excerpt.entries().iterator().next().picos();
  }

  /** It draws the nodes that the excerpt touches, and those that are marked. */
  static Fields of(ReplayExcerpt excerpt, int depth, List<Integer> marked) {
    ExcerptJson json = new ExcerptJson(excerpt);
    marked.forEach(json::addPath);
    return json.fields(depth);
  }

  private Fields fields(int depth) {
    if (depth <= DEEPEST_DRAWN_WHOLE) {
      IntStream.rangeClosed(1, Tree.size(depth)).forEach(nodes::add);
    }
    excerpt.entries().stream().filter(excerpt::owns).forEach(this::addNodes);
    RecordedTree before = excerpt.before();
    return new Fields()
        .with("origin", originPicos)
        .with("first", excerpt.first())
        .with("last", excerpt.lastIssued())
        .with(
            "nodes",
            nodes.stream()
                .map(node -> row(node, label(before.label(node)), before.rotorRight(node)))
                .toList())
        .with("lasting", before.lastingAt(originPicos).stream().map(this::event).toList())
        .with("events", excerpt.entries().stream().filter(this::shows).map(this::event).toList())
        .with("texts", List.copyOf(texts.keySet()));
  }

  /** Other requests show where they change a node, or darken a link, that is drawn. */
  private boolean shows(JournalEntry entry) {
    return excerpt.owns(entry)
        || (entry instanceof JournalEntry.Changed change && nodes.contains(change.node()))
        || (entry instanceof JournalEntry.Darkened dark
            && nodes.contains(Tree.parent(dark.child())));
  }

  private void addNodes(JournalEntry entry) {
    addPath(Tree.ROOT);
    if (entry instanceof JournalEntry.Arrived message) {
      addPath(Math.max(message.from(), message.to()));
    } else if (entry instanceof JournalEntry.LinkFault fault) {
      addPath(Math.max(fault.from(), fault.to()));
    } else if (entry instanceof JournalEntry.NodeEvent event) {
      addPath(event.node());
    } else if (entry instanceof JournalEntry.Noted note) {
      addPath(note.node());
    } else if (entry instanceof JournalEntry.Changed change) {
      addPath(change.node());
    } else if (entry instanceof JournalEntry.Milestone milestone) {
      addPath(milestone.node());
    }
  }

  private void addPath(int node) {
    if (node != Tree.SOURCE && nodes.add(node)) {
      addPath(Tree.parent(node));
    }
  }

  private List<@Nullable Object> event(JournalEntry entry) {
    List<@Nullable Object> event = new ArrayList<>(particulars(entry));
    event.addAll(0, List.of(entry.picos() - originPicos, entry.request()));
    return event;
  }

  /** The type, the node, and what only this type has. */
  private List<@Nullable Object> particulars(JournalEntry entry) {
    if (entry instanceof JournalEntry.Arrived message) {
      return row(
          label("message"),
          message.to(),
          message.from(),
          label(message.kind()),
          label(message.role()),
          text(message.detail(), LONGEST_BODY),
          label(message.element()),
          message.picos() - message.sentPicos(),
          message.picos() - message.departedPicos());
    }
    if (entry instanceof JournalEntry.Changed change) {
      return row(label("change"), change.node(), label(change.element()), change.rotorRight());
    }
    if (entry instanceof JournalEntry.Darkened dark) {
      return row(label("dark"), dark.child(), dark.untilPicos() - dark.picos());
    }
    if (entry instanceof JournalEntry.LinkFault fault) {
      return row(
          label("fault"), fault.from(), fault.to(), label(fault.kind()), label(fault.message()));
    }
    if (entry instanceof JournalEntry.NodeEvent own) {
      return row(label(own.kind()), own.node(), label(own.detail()));
    }
    if (entry instanceof JournalEntry.Noted note) {
      return row(label("note"), note.node(), text(note.text(), LONGEST_BODY));
    }
    if (entry instanceof JournalEntry.CrashDelayed crash) {
      return row(label("crashDelayed"), crash.node());
    }
    JournalEntry.Milestone milestone = (JournalEntry.Milestone) entry;
    return row(label(milestone.kind()), milestone.node(), label(milestone.element()));
  }

  private static List<@Nullable Object> row(@Nullable Object... values) {
    return Arrays.asList(values);
  }

  private int label(@Nullable String label) {
    return text(label, LONGEST_LABEL);
  }

  /** -1 stands for null. */
  private int text(@Nullable String text, int longest) {
    return text == null
        ? -1
        : texts.computeIfAbsent(
            Page.shortened(Names.printable(text), longest), added -> texts.size());
  }
}
