{{- if .Values.metrics.podMonitor }}
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: {{ include "embercast.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "embercast.labels" . | nindent 4 }}
    {{- with .Values.metrics.podMonitorLabels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels: {{- include "embercast.servers" . | nindent 6 }}
  podMetricsEndpoints:
    - { port: metrics, path: /metrics }
{{- end }}
