# Web, worker, PostgreSQL and Redis. docs/operations.md explains the variables; put them in .env.

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://rfexposure:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/rfexposure
    CELERY_BROKER_URL: redis://redis:6379/0
    RFEXPOSURE_ALLOWED_HOSTS: ${RFEXPOSURE_ALLOWED_HOSTS:-localhost}
    RFEXPOSURE_TRUSTED_ORIGINS: ${RFEXPOSURE_TRUSTED_ORIGINS:-}
    RFEXPOSURE_TLS_PROXY: ${RFEXPOSURE_TLS_PROXY:-}
    RFEXPOSURE_TIME_ZONE: ${RFEXPOSURE_TIME_ZONE:-}
    RFEXPOSURE_FROM_EMAIL: ${RFEXPOSURE_FROM_EMAIL:-}
    EMAIL_URL: ${EMAIL_URL:-}
  volumes:
    - data:/data
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  web:
    <<: *app
    command: serve --host 0.0.0.0
    ports:
      - "${RFEXPOSURE_PUBLISH:-127.0.0.1:8000}:8000"
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/healthz")
      interval: 15s
      start_period: 60s

  worker:
    <<: *app
    command: worker

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: rfexposure
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username rfexposure
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    # Jobs live in the database, so Redis has nothing to keep.
    command: ["redis-server", "--save", ""]
    healthcheck:
      test: redis-cli ping
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:
