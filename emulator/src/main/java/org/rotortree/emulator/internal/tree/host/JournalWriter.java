package org.rotortree.emulator.internal.tree.host;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.metrics.internal.collect.Journal;
import org.rotortree.metrics.internal.collect.JournalEntry;
import org.rotortree.protocol.Request;

/** Words what hosts do as a journal's entries. */
public record JournalWriter(Journal journal, IntFunction<@Nullable String> labels) {
  public void arrived(Envelope envelope, long sentPicos, long departedPicos, long picos) {
    long request = envelope.request().number();
    if (journal.wants(request)) {
      journal.record(
          new JournalEntry.Arrived(
              picos,
              request,
              envelope.from(),
              envelope.to(),
              envelope.name(),
              Names.of(envelope.kind()),
              envelope.body().toString(),
              envelope.element() == Envelope.NO_ELEMENT ? null : labels.apply(envelope.element()),
              sentPicos,
              departedPicos));
    }
  }

  public void changed(Request request, NodeHost node, long picos) {
    if (journal.wantsChanges(request.number())) {
      journal.record(
          new JournalEntry.Changed(
              picos, request.number(), node.id(), labels.apply(node.element()), node.rotorRight()));
    }
  }

  public void timerFired(Envelope timer, long picos) {
    if (journal.wants(timer.request().number())) {
      journal.record(
          new JournalEntry.NodeEvent(
              picos, timer.request().number(), timer.to(), "timer", timer.name()));
    }
  }

  public void noted(Request request, int node, String text, long picos) {
    if (journal.wants(request.number())) {
      journal.record(new JournalEntry.Noted(picos, request.number(), node, text));
    }
  }

  public void crashDelayed(int node, long picos) {
    if (journal.wants(0)) {
      journal.record(new JournalEntry.CrashDelayed(picos, 0, node));
    }
  }

  public void crashedOrRestarted(int node, boolean down, long picos) {
    if (journal.wants(0)) {
      journal.record(
          new JournalEntry.NodeEvent(picos, 0, node, down ? "crashed" : "restarted", ""));
    }
  }

  public void darkened(Envelope offer, long picos, long untilPicos) {
    if (journal.wantsChanges(offer.request().number())) {
      journal.record(
          new JournalEntry.Darkened(picos, offer.request().number(), offer.link(), untilPicos));
    }
  }

  public void milestone(Request request, String kind, int node, long picos) {
    if (journal.wants(request.number())) {
      journal.record(
          new JournalEntry.Milestone(
              picos, request.number(), kind, node, labels.apply(request.element())));
    }
  }

  public void fault(Envelope envelope, String kind, long picos) {
    if (journal.wants(envelope.request().number())) {
      journal.record(
          new JournalEntry.LinkFault(
              picos,
              envelope.request().number(),
              envelope.from(),
              envelope.to(),
              kind,
              envelope.name()));
    }
  }
}
