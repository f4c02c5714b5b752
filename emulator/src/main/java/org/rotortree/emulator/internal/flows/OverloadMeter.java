package org.rotortree.emulator.internal.flows;

import org.rotortree.metrics.internal.collect.Backlog;

/** Measures the open flows at a tree's source. Their work is their time on its wire. */
final class OverloadMeter {
  private final BacklogTrend trend = new BacklogTrend();
  private long arrived;
  private long open;
  private long mostOpen;
  private double openPicos;
  private double payloadPicos;
  private long firstArrivalPicos;
  private long lastArrivalPicos;
  private double unsentPicos;

  void opened(long arrivalPicos, long wirePicos, long ofPayloadPicos) {
    trend.arrived(arrivalPicos, (double) wirePicos, (double) wirePicos, unsentPicos);
    firstArrivalPicos = arrived++ == 0 ? arrivalPicos : firstArrivalPicos;
    lastArrivalPicos = Math.max(lastArrivalPicos, arrivalPicos);
    mostOpen = Math.max(mostOpen, ++open);
    payloadPicos += (double) ofPayloadPicos;
    unsentPicos += (double) wirePicos;
  }

  void sent(long wirePicos) {
    unsentPicos -= (double) wirePicos;
  }

  void closed(long afterPicos) {
    open--;
    openPicos += (double) afterPicos;
  }

  Backlog backlog(long endPicos, boolean offersTooMuch) {
    double spanPicos = (double) (lastArrivalPicos - firstArrivalPicos);
    return new Backlog(
        mostOpen,
        openPicos / (double) Math.max(1, endPicos),
        trend.verdict(offersTooMuch || trend.exceeds(1)),
        spanPicos == 0 ? 0 : payloadPicos,
        // The arrivals have one gap fewer than flows.
        spanPicos * (double) arrived / (double) Math.max(1, arrived - 1));
  }
}
