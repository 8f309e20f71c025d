# Stepmark with Postgres and Redis. Copy .env.example to .env first: see docs/installing.md.
x-stepmark: &stepmark
  build: .
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 60s
  environment:
    DATABASE_URL: postgres://stepmark@postgres:5432/stepmark
    # Outside the URL, a password needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to a secret of your own}
    REDIS_URL: redis://redis:6379
    STEPMARK_PUBLIC_URL: ${STEPMARK_PUBLIC_URL:-}
    STEPMARK_ADMIN_TOKEN: ${STEPMARK_ADMIN_TOKEN:-}
    STEPMARK_METRICS_TOKEN: ${STEPMARK_METRICS_TOKEN:-}
    STEPMARK_SECRET_KEY: ${STEPMARK_SECRET_KEY:-}
    STEPMARK_OUTBOUND_ALLOW: ${STEPMARK_OUTBOUND_ALLOW:-}
    STEPMARK_LOG_LEVEL: ${STEPMARK_LOG_LEVEL:-}
    STEPMARK_RATE_LIMIT: ${STEPMARK_RATE_LIMIT:-}
    STEPMARK_WORKER_THREADS: ${STEPMARK_WORKER_THREADS:-}
    SMTP_URL: ${SMTP_URL:-}
    STEPMARK_MAIL_FROM: ${STEPMARK_MAIL_FROM:-}
    STEPMARK_MAIL_PER_MINUTE: ${STEPMARK_MAIL_PER_MINUTE:-}
    STEPMARK_OIDC_ISSUER: ${STEPMARK_OIDC_ISSUER:-}
    STEPMARK_OIDC_CLIENT_ID: ${STEPMARK_OIDC_CLIENT_ID:-}
    STEPMARK_OIDC_CLIENT_SECRET: ${STEPMARK_OIDC_CLIENT_SECRET:-}
  volumes:
    - data:/data
  networks: [default, queue]
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

# The health check of these two is the image's own, which asks port 3000 for /health.
services:
  api:
    <<: *stepmark
    command: [api, --host, 0.0.0.0, --port, '3000']
    ports:
      - ${STEPMARK_LISTEN:-127.0.0.1:3000}:3000

  worker:
    <<: *stepmark
    command: [worker, --host, 0.0.0.0, --port, '3000']
    deploy:
      replicas: ${STEPMARK_WORKERS:-2}

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: stepmark
      POSTGRES_DB: stepmark
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to a secret of your own}
      POSTGRES_INITDB_ARGS: --encoding=UTF8
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets a new volume up answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=stepmark]
      interval: 5s
      retries: 10

  # It holds only ids of work, which workers recreate, and only Stepmark's containers can reach it.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, 'yes', --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    networks: [queue]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 10

networks:
  queue:
    internal: true

volumes:
  data:
  postgres:
  redis:
