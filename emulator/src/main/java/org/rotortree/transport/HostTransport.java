package org.rotortree.transport;

import java.util.function.Function;

/** A transport's state in one host. It makes that host's end of each flow. */
public interface HostTransport {
  /** A flow starts. The sender may send from {@link Sender#onStart} on. */
  Sender newSender(SenderContext flow);

  /** The first packet of a flow has arrived, and will be given to this receiver. */
  Receiver newReceiver(ReceiverContext flow);

  /** For a transport whose flows share nothing. */
  static HostTransport of(
      Function<SenderContext, Sender> senders, Function<ReceiverContext, Receiver> receivers) {
    return new HostTransport() {
      @Override
      public Sender newSender(SenderContext flow) {
        return senders.apply(flow);
      }

      @Override
      public Receiver newReceiver(ReceiverContext flow) {
        return receivers.apply(flow);
      }
    };
  }
}
