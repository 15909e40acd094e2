# One machine, with SQLite and a volume. The log's first line is a link that signs you in.
#
#   docker compose -f docker/compose.yaml up --build
#
# For a GPU, add -f docker/compose.nvidia.yaml or -f docker/compose.dri.yaml.
services:
  embercast:
    image: embercast
    build: { context: .., dockerfile: docker/Dockerfile }
    restart: unless-stopped
    ports: ["${EMBERCAST_LISTEN:-127.0.0.1}:7420:7420"]
    environment: [EMBERCAST_TOKEN, EMBERCAST_ALLOWED_HOSTS]
    volumes: ["data:/var/lib/embercast"]
    read_only: true
    # Native libraries are unpacked there.
    tmpfs: ["/tmp:exec,mode=1777"]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  data:
