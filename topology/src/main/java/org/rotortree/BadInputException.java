package org.rotortree;

/** A file or setting that cannot be used. The message names the place and the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Refuses input, with a message meant for the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** Refuses input, keeping the failure that revealed the problem. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
