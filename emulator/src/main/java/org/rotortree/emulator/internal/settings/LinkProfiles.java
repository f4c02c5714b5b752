package org.rotortree.emulator.internal.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.rotortree.emulator.Link;
import org.rotortree.emulator.internal.sim.LinkProfile;
import org.rotortree.internal.Names;
import org.rotortree.internal.Resources;

/** The link profiles of {@code conf/links}, which the build packs into the jar. */
public final class LinkProfiles {
  static final List<String> NAMES = Stream.of(Link.values()).map(Names::of).toList();
  private static final Map<String, Settings> PARSED = new ConcurrentHashMap<>();

  private LinkProfiles() {}

  static String known(String name) {
    return Names.find("link profile", name, NAMES, choice -> choice);
  }

  /** The settings that a profile gives values to. */
  public static List<Setting<Long>> parts() {
    return List.of(Keys.LINK_LATENCY, Keys.LINK_RATE, Keys.RECONFIGURATION);
  }

  /** The settings, with the profile's values wherever they have none of their own. */
  public static Settings filled(Settings settings) {
    return PARSED
        .computeIfAbsent(settings.get(Keys.LINK), LinkProfiles::read)
        .overriddenBy(settings);
  }

  private static Settings read(String name) {
    Config profile =
        ConfigFactory.parseString(Resources.text("/org/rotortree/links/" + name + ".conf"));
    Settings values = Settings.NONE;
    for (Setting<Long> part : parts()) {
      values = values.with(part, profile.getString(part.name()));
    }
    return values;
  }

  public static LinkProfile of(Settings settings) {
    Settings filled = filled(settings);
    return new LinkProfile(
        filled.get(Keys.LINK_LATENCY),
        filled.get(Keys.LINK_RATE),
        filled.get(Keys.RECONFIGURATION));
  }
}
