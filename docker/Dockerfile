# One image for every role. Build it from the root of a clone, after `mvn package`.
ARG BASE_IMAGE=eclipse-temurin:17-jre
FROM ${BASE_IMAGE}

COPY testbed/target/dist /opt/mcptt
COPY docker/entrypoint docker/healthcheck /opt/mcptt/bin/
RUN chmod -R a+rX /opt/mcptt && mkdir /results && chown 10001:10001 /results \
  && echo 'mcptt:x:10001:10001::/tmp:/bin/sh' >> /etc/passwd

ENV PATH=/opt/mcptt/bin:$PATH MCPTT_HEARTBEAT=/tmp/mcptt-heartbeat
USER 10001:10001
WORKDIR /
HEALTHCHECK --interval=15s --timeout=10s --start-period=120s CMD ["healthcheck"]
ENTRYPOINT ["entrypoint"]
CMD ["--help"]
