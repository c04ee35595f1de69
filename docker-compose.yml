# A hub to try out, whose mail goes to Mailpit. See docs/running.md.
name: borderband

x-hub: &hub
  build: .
  init: true
  restart: unless-stopped
  # SHUTDOWN_SECONDS for requests, and the same again for jobs.
  stop_grace_period: 45s
  # Any other setting of the hub can stand there too.
  env_file: .env
  environment:
    DATABASE_URL: postgresql://borderband@postgres:5432/borderband
    PGPASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
    PUBLIC_URL: ${PUBLIC_URL:-http://localhost:4000}
    SMTP_URL: ${SMTP_URL:-smtp://mailpit:1025}
  volumes:
    - hub:/var/lib/borderband

services:
  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: borderband
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in .env}
      # Sorts as the embedded database does.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the image opens only once its first-run set-up is over.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, borderband]
      interval: 5s
      start_period: 60s

  # Mailpit's image has a health check, and so has the hub's.
  mailpit:
    image: axllent/mailpit:v1.27
    restart: unless-stopped
    ports:
      - 127.0.0.1:8025:8025

  server:
    <<: *hub
    command: serve --no-worker --host 0.0.0.0 --port 4000 --monitor-host 0.0.0.0 --monitor-port 9464
    ports:
      - 127.0.0.1:4000:4000
    depends_on:
      postgres:
        condition: service_healthy

  worker:
    <<: *hub
    command: worker --monitor-host 0.0.0.0 --monitor-port 9464
    depends_on:
      server:
        condition: service_healthy
      mailpit:
        condition: service_started

volumes:
  hub:
  postgres:
