# The bitcast command as an image. Run ./bitcast --version first, which builds the jar.
# BASE is any image with Java 17 or later, bash and coreutils.
ARG BASE=eclipse-temurin:25-jre
FROM $BASE
COPY cli/src/main/distribution/bin/bitcast /opt/bitcast/bin/
COPY cli/target/bitcast.jar /opt/bitcast/lib/
# The files keep the umask of whoever built them, and another user runs them.
RUN chmod -R a+rX /opt/bitcast
ENV PATH=/opt/bitcast/bin:$PATH
USER 65534:65534
EXPOSE 2101
ENTRYPOINT ["bitcast"]
CMD ["--help"]
