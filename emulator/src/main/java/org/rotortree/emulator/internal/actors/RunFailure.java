package org.rotortree.emulator.internal.actors;

import java.util.concurrent.CompletionException;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.host.Violation;

/** A run cannot go on, for a reason that the message gives in the user's terms. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RunFailure(String message) {
    super(message, null, false, false);
  }

  /** One line about anything that ended a run. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof CompletionException && thrown.getCause() != null) {
      return describe(thrown.getCause());
    }
    if (thrown instanceof OutOfMemoryError) {
      return "out of memory. Give Java more, as in JAVA_OPTS=-Xmx8g";
    }
    boolean worded = thrown instanceof RunFailure || thrown instanceof BadInputException;
    return worded ? String.valueOf(thrown.getMessage()) : Violation.of(thrown).getMessage();
  }
}
