package org.rotortree.protocol;

/** One request, as a protocol passes it along. Only rotortree implements this. */
public interface Request {
  /** Its position in the tree's sequence, from 1. */
  long number();

  /** The requested element. Elements are numbered from 0. */
  int element();
}
