# Put POSTGRES_PASSWORD, MIDWATCH_TOKEN and the variables that your plan reads in docker/.env. Then:
#   docker compose -f docker/compose.yaml up --build
name: midwatch
services:
  store:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: midwatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env, to letters and digits}
    volumes: ["store:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, midwatch]
      interval: 5s
      retries: 12
  midwatch:
    build: {context: .., dockerfile: docker/Dockerfile}
    restart: unless-stopped
    depends_on:
      store: {condition: service_healthy}
    env_file: .env
    environment:
      MIDWATCH_DATABASE: postgresql://midwatch:${POSTGRES_PASSWORD}@store/midwatch
      MIDWATCH_TOKEN: ${MIDWATCH_TOKEN:?set it in docker/.env, to 16 or more random characters}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["home:/var/lib/midwatch", "../config:/etc/midwatch:ro"]
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
volumes:
  store:
  home:
