package org.rotortree.emulator.internal.settings;

import java.util.List;
import org.rotortree.internal.Names;

/**
 * Keeps the rule that {@code local} had before it paced its push-downs, for what was stored then.
 */
public final class EagerPushDowns {
  public static final String PARAMETER = "push-downs";

  private EagerPushDowns() {}

  /** Whether these settings choose {@code local} and leave its rule open. */
  public static boolean leftOpenBy(Settings settings) {
    return Names.plain(settings.get(Keys.PROTOCOL)).equals("local")
        && !settings.parameters().containsKey(PARAMETER);
  }

  /** The settings, with the earlier rule if they leave it open. */
  public static Settings keptIn(Settings settings, String origin) {
    return leftOpenBy(settings)
        ? settings.overriddenBy(
            Settings.NONE.with(
                Keys.PARAM, new Settings.Given(List.of(PARAMETER + "=eager"), origin, true)))
        : settings;
  }
}
