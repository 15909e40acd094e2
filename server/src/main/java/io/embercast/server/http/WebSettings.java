package io.embercast.server.http;

import io.embercast.server.storage.Blocking;
import java.time.Duration;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.http.CacheControl;
import org.springframework.validation.Validator;
import org.springframework.web.reactive.config.BlockingExecutionConfigurer;
import org.springframework.web.reactive.config.ResourceHandlerRegistry;
import org.springframework.web.reactive.config.WebFluxConfigurer;

@Configuration(proxyBeanMethods = false)
class WebSettings implements WebFluxConfigurer {
    /** A route that returns a plain value may wait for the database. */
    @Override
    public void configureBlockingExecution(BlockingExecutionConfigurer configurer) {
        configurer.setExecutor(new TaskExecutorAdapter(Blocking.EXECUTOR));
    }

    /** No route uses bean validation, and looking for its provider slows the start. */
    @Override
    public Validator getValidator() {
        return Validator.forInstanceOf(Object.class, (target, errors) -> {});
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        // These have the hash of their content in their names.
        registry.addResourceHandler("/app/**")
                .addResourceLocations("classpath:/static/app/")
                .setCacheControl(
                        CacheControl.maxAge(Duration.ofDays(365)).cachePrivate().immutable());
        registry.addResourceHandler("/*").addResourceLocations("classpath:/static/");
    }
}
