{{- $secrets := .Values.secrets }}
{{- if not $secrets.existingSecret }}
apiVersion: v1
kind: Secret
metadata: {{- include "embercast.metadata" . | nindent 2 }}
data:
  EMBERCAST_TOKEN: {{ required "Set secrets.existingSecret, or secrets.token." $secrets.token | b64enc | quote }}
  {{- if eq .Values.s3.credentials "keys" }}
  {{- $advice := "Set secrets.s3AccessKey and secrets.s3SecretKey, or s3.credentials=platform." }}
  EMBERCAST_S3_ACCESS_KEY: {{ required $advice $secrets.s3AccessKey | b64enc | quote }}
  EMBERCAST_S3_SECRET_KEY: {{ required $advice $secrets.s3SecretKey | b64enc | quote }}
  {{- end }}
  {{- with $secrets.databasePassword }}
  EMBERCAST_DATABASE_PASSWORD: {{ b64enc . | quote }}
  {{- end }}
  {{- with $secrets.oidcClientSecret }}
  EMBERCAST_OIDC_CLIENT_SECRET: {{ b64enc . | quote }}
  {{- end }}
{{- end }}
