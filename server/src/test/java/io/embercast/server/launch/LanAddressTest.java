package io.embercast.server.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LanAddressTest {
    @Test
    void theWiFiWinsOverBridgesTunnelsAndASecondCard() throws UnknownHostException {
        var loopback = on("lo", "127.0.0.1");
        var all = List.of(
                loopback,
                on("docker0", "172.17.0.1"),
                on("tun0", "10.8.0.2"),
                on("eth1", "10.0.0.9"),
                on("wlan0", "fe80::1"),
                on("wlan0", "192.168.1.20"));
        String routes = "Iface\tDestination\ntun0\t00000000\t0100080A\nwlan0\t00000000\t0101A8C0\neth1\t0000000A\t0\n";

        assertThat(LanAddress.best(all, routes)).contains("192.168.1.20");
        assertThat(LanAddress.best(List.of(loopback), routes)).isEmpty();
    }

    private static LanAddress.Candidate on(String device, String address) throws UnknownHostException {
        return new LanAddress.Candidate(device, InetAddress.getByName(address));
    }
}
