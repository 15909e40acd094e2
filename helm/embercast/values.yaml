# Required: image.repository, database.url, s3.bucket and the secrets. docs/kubernetes.md has an example.

image:
  # Where you pushed the image that docker/Dockerfile builds.
  repository: ""
  # Default: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# Unless autoscaling is on.
replicas: 2
# How many sessions one pod shows at once. Each has a worker, so raise the resources with it.
sessionsPerReplica: 8
resources:
  requests: { cpu: "4", memory: 6Gi }
  limits: { memory: 16Gi }

gpu:
  # nvidia, amd, intel, or none to draw on the processor.
  type: nvidia
  # For each pod. Its workers spread over them.
  count: 1
  # Default: nvidia.com/gpu, amd.com/gpu or gpu.intel.com/i915.
  resource: ""
  runtimeClassName: ""
  # For amd and intel: the id of the group that owns /dev/dri/renderD128 on the nodes.
  groups: []

database:
  # postgresql://HOST:5432/NAME?sslmode=require. The password goes under secrets.
  url: ""
  user: embercast

s3:
  # NAME or NAME/PREFIX.
  bucket: ""
  region: us-east-1
  # For a store other than Amazon's.
  endpoint: ""
  # keys, or platform where the service account has a role.
  credentials: keys

# Sign-in through OpenID Connect. Without it, people get in by a token.
oidc:
  issuer: ""
  clientId: ""
  # Addresses, and domains such as "@example.com". With none, all whom the provider signs in are let in.
  allowedEmails: []

secrets:
  # A Secret of your own, in place of the values below. Its keys are the names in their comments.
  existingSecret: ""
  # EMBERCAST_TOKEN: lets its holder do anything, and signs cookies and links. `openssl rand -hex 24` makes one.
  token: ""
  # EMBERCAST_DATABASE_PASSWORD
  databasePassword: ""
  # EMBERCAST_S3_ACCESS_KEY
  s3AccessKey: ""
  # EMBERCAST_S3_SECRET_KEY
  s3SecretKey: ""
  # EMBERCAST_OIDC_CLIENT_SECRET
  oidcClientSecret: ""

# Further variables, such as EMBERCAST_UNUSED_ASSET_DAYS: 30. They win over the chart's own.
settings: {}

# Your own device profiles, such as { id: kiosk, kind: desktop, width: 1080, height: 1920 }.
deviceProfiles: []

# A pod's own disk, which holds nothing that must last.
scratch:
  sizeLimit: 50Gi
  # The part of it for copies of assets.
  cacheMegabytes: 20480

# How long a pod that is told to stop waits for requests under way.
drainSeconds: 20

service:
  type: ClusterIP
  port: 80
  annotations: {}

ingress:
  # With no host there is no Ingress.
  host: ""
  className: ""
  # The Secret with the host's certificate.
  tlsSecret: ""
  # For ingress-nginx: uploads of any size go straight through, and slow answers are waited for.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "3600"

# Names that the server answers to, besides the ingress's and the service's.
allowedHosts: []

# Needs embercast_sessions_load in the custom metrics API.
autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  # The share of sessionsPerReplica in use that it aims for.
  targetPercent: 70

disruptionBudget:
  enabled: true
  maxUnavailable: 1

metrics:
  # For the Prometheus Operator. Pods have the prometheus.io annotations too.
  podMonitor: false
  podMonitorLabels: {}

networkPolicy:
  enabled: true
  # NetworkPolicy peers that may reach the server, such as the ingress controller. With none, any may.
  httpFrom: []
  # Those that may read metrics, which need no token. With none, no one may.
  metricsFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
  # Where the database, S3 and the OpenID provider are. With none, their ports are open to any address.
  storesAt: []
  # Further egress rules, as where a Service's port is not its pods'.
  extraEgress: []

# Keeps one backup up to date in a volume.
backup:
  # A PersistentVolumeClaim. With none there is no CronJob.
  claim: ""
  schedule: "17 3 * * *"

serviceAccount:
  annotations: {}

podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
