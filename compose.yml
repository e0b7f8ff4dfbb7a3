# The service with PostgreSQL. Put the variables in a file named .env beside this one: docs/service.md lists them.
services:
  gitops:
    build: .
    restart: unless-stopped
    ports:
      # Put a proxy that ends TLS in front of this.
      - 127.0.0.1:3000:3000
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: '3000'
      STOP_SECONDS: ${STOP_SECONDS:-20}
      DATABASE_URL: postgres://gitops@postgres/gitops
      PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    depends_on:
      postgres:
        condition: service_healthy
    # Longer than STOP_SECONDS, so that reviews can put back the workspaces that they hold.
    stop_grace_period: 30s
    read_only: true
    cap_drop: [ALL]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: gitops
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=gitops]
      interval: 5s
      retries: 12

volumes:
  postgres:
