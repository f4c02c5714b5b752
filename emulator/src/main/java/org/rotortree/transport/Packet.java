package org.rotortree.transport;

/**
 * A packet's header. {@link #kind}, {@link #value} and {@link #stamp} mean what the transport wants
 * them to. Only rotortree implements this; later releases may add methods.
 */
public interface Packet {
  /** The number of its flow, from 1. It is 0 for a message between racks. */
  long flow();

  /** Whether it carries a payload. Control packets and trimmed ones do not. */
  boolean isData();

  /** Whether it was data until a queue cut its payload off. */
  boolean isTrimmed();

  /** Whether a queue has marked it. */
  boolean isMarked();

  /** The kind that a control packet was sent with; 0 for data. */
  int kind();

  /** For data, its position in the flow, from 0. For control, whatever it was sent with. */
  long number();

  /** The transport's first word, such as a priority or a cumulative ack. */
  long value();

  /** The transport's second word, such as the time of sending. */
  long stamp();

  /** Its size, with the header. */
  int wireBytes();
}
