package io.embercast.server.launch;

import io.embercast.server.http.Forwarding;
import io.embercast.server.http.Traffic;
import io.embercast.server.replicas.Placement;
import io.embercast.server.storage.Blocking;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

/** What a server does for its operator: health, metrics, and joining and leaving a cluster along with its HTTP. */
final class Operations implements ApplicationListener<ApplicationEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(Operations.class);
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final Core core;
    private final InetAddress listening;
    private final Traffic traffic = new Traffic();
    private @Nullable DisposableServer metrics;

    private Operations(Core core, InetAddress listening) {
        this.core = core;
        this.listening = listening;
    }

    static void addTo(ConfigurableApplicationContext context, Core core, InetAddress listening) {
        var operations = new Operations(core, listening);
        var beans = context.getBeanFactory();
        beans.registerSingleton("traffic", operations.traffic);
        beans.registerSingleton("stores", new StoresHealth(core.database(), core.blobs()));
        beans.registerSingleton("gauges", new Gauges(core, core.capacity()));
        if (core.placement() != null) {
            beans.registerSingleton("forwarding", new Forwarding(core.placement()));
        }
        context.addApplicationListener(operations);
    }

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (event instanceof WebServerInitializedEvent started) {
            Integer port = core.operator().metricsPort();
            if (port != null) {
                metrics = serveMetrics(started.getApplicationContext().getBean(PrometheusMeterRegistry.class), port);
            }
            if (core.placement() != null) {
                core.placement()
                        .join(InetSocketAddress.createUnresolved(
                                ownHost(), started.getWebServer().getPort()));
            }
            core.runs().work();
        } else if (event instanceof ContextClosedEvent) {
            drain();
        }
    }

    /** On a port of its own and with no token, so that Prometheus need not hold one. */
    private DisposableServer serveMetrics(PrometheusMeterRegistry registry, int port) {
        return HttpServer.create()
                .bindAddress(() -> new InetSocketAddress(listening, port))
                .route(routes -> routes.get(
                        "/metrics",
                        (request, response) -> response.header("Content-Type", PROMETHEUS_TEXT)
                                .sendString(Blocking.call(registry::scrape))))
                .bindNow();
    }

    private String ownHost() {
        String given = core.operator().replicaHost();
        if (given != null) {
            return given;
        }
        try {
            return (listening.isAnyLocalAddress() ? InetAddress.getLocalHost() : listening).getHostAddress();
        } catch (UnknownHostException unknown) {
            throw new IllegalArgumentException(
                    "Set EMBERCAST_REPLICA_HOST to where other replicas reach this one.", unknown);
        }
    }

    /** Readiness has just turned to "out of service", and the port is still open. */
    private void drain() {
        Placement placement = core.placement();
        try {
            if (placement != null) {
                LOG.info("Draining: sessions and runs go to other replicas");
                placement.drain();
                core.runs().close();
                traffic.awaitQuiet(core.operator().drain());
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        } finally {
            if (metrics != null) {
                metrics.dispose();
            }
        }
    }
}
