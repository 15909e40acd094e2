# From the root of a checkout: docker build -f docker/Dockerfile -t embercast .

FROM debian:trixie-slim AS build
WORKDIR /src
COPY scripts/lib/packages.sh scripts/lib/
RUN mkdir -p /usr/share/man/man1 && apt-get update && apt-get install -y --no-install-recommends ca-certificates \
    && bash -c 'source scripts/lib/packages.sh && install_missing_packages unzip zip'
COPY . .
RUN scripts/package && mkdir /release && tar -xzf dist/embercast-*.tar.gz -C /release --strip-components=1

# Debian 13, since its Mesa knows newer GPUs. docker/check-bare-root does what this stage does, without Docker.
FROM debian:trixie-slim
COPY docker/install-runtime docker/10_nvidia.json docker/healthcheck /opt/setup/
RUN /opt/setup/install-runtime
COPY --from=build /release /opt/embercast
COPY docker/warm-up /opt/setup/
RUN /opt/setup/warm-up

# NVIDIA's runtime mounts EGL only for "graphics", and NVENC only for "video" and "compute". NVIDIA_VISIBLE_DEVICES is
# left to whoever starts the container: set here, it would show a pod the GPUs of all others.
ENV NVIDIA_DRIVER_CAPABILITIES=graphics,video,compute,utility
ENV LANG=C.UTF-8
ENV HOME=/tmp
ENV XDG_DATA_HOME=/var/lib
USER 10001:10001
WORKDIR /tmp
VOLUME /var/lib/embercast
EXPOSE 7420
HEALTHCHECK --interval=15s --timeout=10s --start-period=90s CMD ["/opt/setup/healthcheck"]
ENTRYPOINT ["embercast"]
CMD ["serve", "--host=0.0.0.0"]
