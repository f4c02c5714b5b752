package org.rotortree.traffic.internal;

/** The kinds of trace file. */
public enum TraceFormat {
  AUTO,
  LABELS,
  TRIGRAMS
}
