package org.rotortree.emulator.internal.check;

import java.security.CodeSource;
import org.rotortree.NotState;

/** Says whose code a class is. */
final class CodeOrigins {
  private static final ClassValue<String> LOCATIONS =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          CodeSource source = type.getProtectionDomain().getCodeSource();
          return source == null ? "" : String.valueOf(source.getLocation());
        }
      };

  // Each step of a search asks this.
  private static final ClassValue<Boolean> OURS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.getName().startsWith("org.rotortree.")
              && (together(type, CodeOrigins.class) || together(type, NotState.class));
        }
      };

  private CodeOrigins() {}

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  /** Whether it is of the emulator or of the API beneath it. */
  static boolean isOurs(Class<?> type) {
    return OURS.get(type);
  }

  /** Whether it is an engine, a host or a shipped protocol, none of which holds a user's state. */
  static boolean isEngine(Class<?> type) {
    return isOurs(type)
        && (type.getName().startsWith("org.rotortree.emulator.")
            || type.getName().startsWith("org.rotortree.protocol."));
  }

  /** Its jar or folder. */
  static String locationOf(Class<?> type) {
    return LOCATIONS.get(type);
  }

  static boolean together(Class<?> type, Class<?> other) {
    return locationOf(type).equals(locationOf(other));
  }
}
