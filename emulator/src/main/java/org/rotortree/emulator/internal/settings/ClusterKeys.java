package org.rotortree.emulator.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rotortree.BadInputException;
import org.rotortree.emulator.internal.cluster.ClusterOptions;
import org.rotortree.emulator.internal.cluster.Endpoint;
import org.rotortree.internal.Names;

/** The settings that say where work runs. They never change a result. */
public final class ClusterKeys {

  public static final Setting<Integer> WORKERS =
      Setting.value(
          "workers", "N", "0", Values.count(0, 64), "Start this many worker JVMs on this machine.");
  public static final Setting<Endpoint> LISTEN =
      Setting.value(
          "listen",
          "HOST:PORT",
          null,
          ClusterKeys::address,
          "This machine's address, at which other members reach it (default: loopback, any port).");
  public static final Setting<Endpoint> JOIN =
      Setting.value(
          "join", "HOST:PORT", null, ClusterKeys::address, "The address at which the job listens.");
  public static final Setting<Long> JOIN_TIMEOUT =
      Setting.value(
          "join-timeout",
          "TIME",
          "60s",
          Values::picos,
          "How long the job and its workers wait for each other.");
  public static final Setting<Integer> MIN_WORKERS =
      Setting.value(
          "min-workers",
          "N",
          "1",
          Values.count(1, 4096),
          "Start when this many workers have joined.");
  public static final Setting<Path> KEYSTORE =
      Setting.path(
          "tls-keystore",
          "FILE",
          "This member's key and certificate, in PKCS #12, with the password in "
              + ClusterOptions.PASSWORD
              + ".");
  public static final Setting<Path> TRUSTSTORE =
      Setting.path(
          "tls-truststore",
          "FILE",
          "The certificates that this member trusts, in the same format and with the same password.");
  public static final Setting<Boolean> INSECURE =
      Setting.toggle(
          "insecure",
          "Allow addresses beyond loopback without TLS. Anyone who reaches them can join.");

  public static final List<Setting<Path>> STORES = List.of(KEYSTORE, TRUSTSTORE);

  public static final Topic OF_A_JOB =
      Topic.of(
          "Workers", WORKERS, LISTEN, MIN_WORKERS, JOIN_TIMEOUT, KEYSTORE, TRUSTSTORE, INSECURE);
  public static final Topic OF_A_WORKER =
      Topic.of(
          "Worker",
          JOIN,
          LISTEN,
          JOIN_TIMEOUT,
          KEYSTORE,
          TRUSTSTORE,
          INSECURE,
          Keys.PLUGIN,
          Keys.THREADS);

  private ClusterKeys() {}

  public static boolean wanted(Settings settings) {
    boolean wanted = settings.changes(WORKERS) || settings.has(LISTEN);
    if (!wanted) {
      settings.forbid(
          "this needs --workers or --listen", List.of(MIN_WORKERS, KEYSTORE, TRUSTSTORE, INSECURE));
    }
    return wanted;
  }

  private static Endpoint address(String text) {
    Matcher parts =
        Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::(\\d{1,5}))?").matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(Names.quote(text) + " is not HOST:PORT, as in 127.0.0.1:7355");
    }
    return new Endpoint(
        parts.group(1), parts.group(2) == null ? 0 : Values.count(0, 65_535).apply(parts.group(2)));
  }
}
