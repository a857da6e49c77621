# From the root of the checkout: docker build -f docker/Dockerfile -t midwatch .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true -Dmaven.javadoc.skip=true -pl src/app -am package

FROM eclipse-temurin:17-jre
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home --home-dir /var/lib/midwatch midwatch
COPY --from=build /source/src/app/target/lib /opt/midwatch/lib
COPY --from=build /source/midwatch /source/src/app/target/midwatch.jar /opt/midwatch/
COPY config /etc/midwatch
USER 10001
ENV MIDWATCH_HOME=/var/lib/midwatch PATH=/opt/midwatch:$PATH JAVA_OPTS=-XX:MaxRAMPercentage=70
VOLUME /var/lib/midwatch
EXPOSE 8080
HEALTHCHECK --start-period=1m CMD ["curl", "-fsS", "http://127.0.0.1:8080/healthz"]
ENTRYPOINT ["midwatch"]
CMD ["serve", "--bind", "0.0.0.0", "/etc/midwatch/nightly.yaml"]
