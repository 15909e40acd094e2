# The full set on one machine: two replicas behind nginx, with PostgreSQL and an S3 store.
#
#   printf 'EMBERCAST_TOKEN=%s\nSTORES_PASSWORD=%s\n' $(openssl rand -hex 24) $(openssl rand -hex 24) >docker/.env
#   docker compose -f docker/compose.cluster.yaml up --build
services:
  front:
    image: nginx:1.28-alpine
    restart: unless-stopped
    ports: ["${EMBERCAST_LISTEN:-127.0.0.1}:7420:7420"]
    volumes: ["./nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    depends_on: [embercast]

  embercast:
    image: embercast
    build: { context: .., dockerfile: docker/Dockerfile }
    restart: unless-stopped
    deploy: { replicas: 2 }
    stop_grace_period: 35s
    environment:
      EMBERCAST_TOKEN: "${EMBERCAST_TOKEN:?put it in docker/.env}"
      EMBERCAST_ALLOWED_HOSTS: "${EMBERCAST_ALLOWED_HOSTS:-}"
      EMBERCAST_DATABASE_URL: postgresql://database/embercast
      EMBERCAST_DATABASE_USER: embercast
      EMBERCAST_DATABASE_PASSWORD: &password "${STORES_PASSWORD:?put it in docker/.env}"
      EMBERCAST_S3_BUCKET: embercast
      EMBERCAST_S3_ENDPOINT: http://files
      EMBERCAST_S3_REGION: us-east-1
      EMBERCAST_S3_ACCESS_KEY: embercast
      EMBERCAST_S3_SECRET_KEY: *password
    read_only: true
    tmpfs: ["/tmp:exec,mode=1777"]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    depends_on:
      database: { condition: service_healthy }
      files: { condition: service_started }

  database:
    image: postgres:17-alpine
    restart: unless-stopped
    environment: { POSTGRES_USER: embercast, POSTGRES_PASSWORD: *password }
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=embercast]
      interval: 2s
      retries: 30

  files:
    image: andrewgaul/s3proxy
    restart: unless-stopped
    environment:
      S3PROXY_AUTHORIZATION: aws-v2-or-v4
      S3PROXY_IDENTITY: embercast
      S3PROXY_CREDENTIAL: *password
      JCLOUDS_FILESYSTEM_BASEDIR: /data
    # A folder there is a bucket.
    volumes: ["files:/data/embercast"]

volumes:
  database:
  files:
