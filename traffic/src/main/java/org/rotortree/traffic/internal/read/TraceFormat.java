package org.rotortree.traffic.internal.read;

/** The kinds of trace file. */
public enum TraceFormat {
  AUTO,
  LABELS,
  CSV,
  SINALGO,
  HTSIM,
  COFLOW,
  JSON,
  JSONL,
  PCAP,
  MATRIX,
  TRIGRAMS
}
