package org.rotortree.emulator.internal.engine;

/** What can run a tree. */
public enum Engine {
  VIRTUAL,
  LIVE,
  CLUSTER,
  MODEL
}
