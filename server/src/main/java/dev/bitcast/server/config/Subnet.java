package dev.bitcast.server.config;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** One IP address, or all that start alike. */
public final class Subnet {
  private final IpSubnetFilterRule rule;
  private final boolean loopback;

  private Subnet(InetAddress network, int prefix) {
    rule = new IpSubnetFilterRule(network, prefix, IpFilterRuleType.ACCEPT);
    loopback = network.isLoopbackAddress() || prefix == 0;
  }

  /** Takes no host name: whoever controls the DNS must not gain a balancer's trust. */
  static Subnet parse(String text) {
    String[] parts = text.split("/", 2);
    InetAddress network = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    int bits = network == null ? 0 : 8 * network.getAddress().length;
    int prefix =
        parts.length == 1 ? bits : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
    if (network == null || prefix < 0 || prefix > bits) {
      throw new IllegalArgumentException(
          "must be IP addresses or subnets, like 10.0.0.5 or 10.0.0.0/24, not '" + text + "'");
    }
    return new Subnet(network, prefix);
  }

  /** Tells whether a peer of a loopback port can be in it. */
  public boolean reachesLoopback() {
    return loopback;
  }

  public boolean contains(InetSocketAddress address) {
    return rule.matches(address);
  }
}
