{{- with .Values.deviceProfiles }}
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "embercast.name" $ }}-devices
  labels: {{- include "embercast.labels" $ | nindent 4 }}
data:
  profiles.json: {{ toJson . | quote }}
{{- end }}
