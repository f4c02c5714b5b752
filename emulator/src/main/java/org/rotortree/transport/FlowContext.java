package org.rotortree.transport;

/**
 * What both ends of a flow can see and do. Only rotortree implements this; later releases may add
 * methods.
 */
public interface FlowContext extends HostContext {
  /** The flow's size. */
  long bytes();

  /** How many packets it has, at least one. All but the first are full. */
  long packets();

  /** Sends a control packet to the other end. Once the flow is closed, this does nothing. */
  void sendControl(int kind, long number, long value, long stamp);
}
