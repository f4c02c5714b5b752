package org.rotortree.internal;

/** The product's version, as the build stamped it. */
public final class Version {
  public static final String CURRENT = Resources.text("/org/rotortree/version.txt").strip();

  private Version() {}
}
