# Copy env.example to .env, fill it in, then: docker compose up --build --detach
name: sichtung

x-sichtung: &sichtung
  image: sichtung
  pull_policy: never
  restart: unless-stopped
  init: true
  env_file: .env
  environment:
    DATABASE_URL: postgres://sichtung:${POSTGRES_PASSWORD:?set it in .env}@postgres/sichtung
    CELERY_BROKER_URL: redis://redis:6379/0
    SICHTUNG_SECRET_KEY: ${SICHTUNG_SECRET_KEY:?set it in .env}
    # The port is published on loopback only, so only the TLS proxy reaches it.
    SICHTUNG_PROXY: "*"
  volumes:
    - data:/data
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}

x-patience: &patience
  interval: 60s
  timeout: 30s
  start_period: 120s

services:
  # Each of the three migrates the database when it starts; a lock lets one go first.
  web:
    <<: *sichtung
    build: .
    command: [sichtung, web, --host, 0.0.0.0, --port, "8000"]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      <<: *patience
      test: [CMD, sichtung, health, web, --port, "8000"]

  worker:
    <<: *sichtung
    command: [sichtung, worker]
    stop_grace_period: 90s
    healthcheck:
      <<: *patience
      test: [CMD, sichtung, health, worker]

  scheduler:
    <<: *sichtung
    command: [sichtung, scheduler]
    healthcheck:
      <<: *patience
      test: [CMD, sichtung, health, scheduler]

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, shared_buffers=1GB, -c, work_mem=32MB, -c, random_page_cost=1.1]
    shm_size: 512mb
    environment:
      POSTGRES_USER: sichtung
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, sichtung]
      interval: 5s
      retries: 20

  # Redis only carries the ids of runs, so it keeps nothing on disk.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  # For trials: docker compose --profile mailpit up, with EMAIL_URL=smtp://mailpit:1025
  mailpit:
    image: axllent/mailpit
    profiles: [mailpit]
    ports: ["127.0.0.1:8025:8025"]

volumes:
  data:
  postgres:
