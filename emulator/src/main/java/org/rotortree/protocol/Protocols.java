package org.rotortree.protocol;

/** The protocols that ship with rotortree. */
public final class Protocols {
  private Protocols() {}

  /** Serves one request at a time, for every algorithm. */
  public static Protocol<?> serial() {
    return new Serial();
  }
}
