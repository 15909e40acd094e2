{{- $name := include "embercast.name" . }}
{{- $service := printf "%s.%s" $name .Release.Namespace }}
{{- $hosts := list $name $service (print $service ".svc") (print $service ".svc.cluster.local") .Values.ingress.host }}
{{- if regexMatch "(?i)[?&]password=" .Values.database.url }}
{{- fail "Take the password out of database.url, which anyone may read, and put it in secrets.databasePassword." }}
{{- end }}
{{- if ne (empty .Values.oidc.issuer) (empty .Values.oidc.clientId) }}
{{- fail "Set both oidc.issuer and oidc.clientId, or neither." }}
{{- end }}
{{- $own := dict
  "EMBERCAST_DATABASE_URL" (required "Set database.url to postgresql://HOST:5432/NAME." .Values.database.url)
  "EMBERCAST_DATABASE_USER" .Values.database.user
  "EMBERCAST_S3_BUCKET" (required "Set s3.bucket to the bucket for assets." .Values.s3.bucket)
  "EMBERCAST_S3_REGION" .Values.s3.region
  "EMBERCAST_S3_ENDPOINT" .Values.s3.endpoint
  "EMBERCAST_S3_CREDENTIALS" .Values.s3.credentials
  "EMBERCAST_CACHE_MEGABYTES" .Values.scratch.cacheMegabytes
  "EMBERCAST_OIDC_ISSUER" .Values.oidc.issuer
  "EMBERCAST_OIDC_CLIENT_ID" .Values.oidc.clientId
  "EMBERCAST_OIDC_ALLOWED_EMAILS" (join "," .Values.oidc.allowedEmails)
  "EMBERCAST_ALLOWED_HOSTS" (concat $hosts .Values.allowedHosts | compact | join ",")
  "EMBERCAST_MAX_LIVE_SESSIONS" .Values.sessionsPerReplica
  "EMBERCAST_DRAIN_SECONDS" .Values.drainSeconds
  "EMBERCAST_METRICS_PORT" 9090
  "EMBERCAST_LOG_FORMAT" "json" }}
{{- range $variable, $value := .Values.settings }}
{{- $_ := set $own $variable $value }}
{{- end }}
apiVersion: v1
kind: ConfigMap
metadata: {{- include "embercast.metadata" . | nindent 2 }}
data:
  {{- range $variable, $value := $own }}
  {{- /* Helm reads numbers as floats, and would write a million as 1e+06. */}}
  {{- $text := kindIs "float64" $value | ternary (int64 $value) $value | toString }}
  {{- if $text }}
  {{ $variable }}: {{ quote $text }}
  {{- end }}
  {{- end }}
