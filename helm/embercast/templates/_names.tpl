{{- define "embercast.name" -}}
{{- $name := ternary .Release.Name (printf "%s-embercast" .Release.Name) (contains "embercast" .Release.Name) -}}
{{- /* A CronJob's name has 52 characters, of which "-backup" takes 7. */ -}}
{{- $name | trunc 45 | trimSuffix "-" -}}
{{- end }}

{{- /* All pods of the release. */}}
{{- define "embercast.instance" -}}
app.kubernetes.io/name: embercast
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- /* The replicas alone. */}}
{{- define "embercast.servers" -}}
{{ include "embercast.instance" . }}
app.kubernetes.io/component: server
{{- end }}

{{- define "embercast.labels" -}}
{{ include "embercast.instance" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{- define "embercast.metadata" -}}
name: {{ include "embercast.name" . }}
namespace: {{ .Release.Namespace | quote }}
labels: {{- include "embercast.labels" . | nindent 2 }}
{{- end }}

{{- define "embercast.secretName" -}}
{{ .Values.secrets.existingSecret | default (include "embercast.name" .) }}
{{- end }}
