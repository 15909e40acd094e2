package io.embercast.server.launch;

import io.embercast.server.access.AccessRules;
import io.embercast.server.tls.Identity;
import io.embercast.server.users.Accounts;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Import;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Hooks;

/** The Spring context that puts HTTP in front of a {@link Core}. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@ComponentScan("io.embercast.server.http")
@Import(AccessRules.class)
class WebApplication {
    WebApplication() {}

    static ConfigurableApplicationContext start(
            InetSocketAddress address, @Nullable Identity identity, Core core, AccessRules.Access access)
            throws IOException {
        BothSchemes https = identity == null ? null : new BothSchemes(identity);
        Hooks.onErrorDropped(failure -> {
            // A client that hangs up in the middle of an upload is no fault of the server's.
            if (!DisconnectedClientHelper.isClientDisconnectedException(failure)) {
                LoggerFactory.getLogger(WebApplication.class).error("Unexpected failure", failure);
            }
        });
        var application = new SpringApplication(WebApplication.class);
        application.setWebApplicationType(WebApplicationType.REACTIVE);
        application.setRegisterShutdownHook(false);
        application.addInitializers(context -> {
            var beans = context.getBeanFactory();
            beans.registerSingleton("sessions", core.sessions());
            beans.registerSingleton("versions", core.versions());
            beans.registerSingleton("links", core.links());
            beans.registerSingleton("runs", core.runs());
            beans.registerSingleton("exports", core.exports());
            beans.registerSingleton("assets", core.assets());
            beans.registerSingleton("examples", core.examples());
            beans.registerSingleton("devices", core.devices());
            beans.registerSingleton("thumbnails", core.thumbnails());
            beans.registerSingleton("stills", core.stills());
            beans.registerSingleton("renderer", new RendererHealth(core.workers()));
            beans.registerSingleton("access", access);
            Operations.addTo(context, core, address.getAddress());
            beans.registerSingleton("accounts", new Accounts(core.database()));
            if (https != null) {
                beans.registerSingleton("https", https);
            }
        });
        return application.run(
                // Not the usual places: an application.properties where the user stands is some other program's.
                "--spring.config.location=classpath:/embercast.properties",
                "--server.address=" + address.getAddress().getHostAddress(),
                "--server.port=" + address.getPort());
    }
}
