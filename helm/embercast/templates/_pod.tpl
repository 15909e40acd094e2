{{- /* What the replicas and the backup share. */}}
{{- define "embercast.pod" -}}
serviceAccountName: {{ include "embercast.name" . }}
automountServiceAccountToken: false
# A Service called embercast would otherwise put variables among the server's own.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: { type: RuntimeDefault }
  {{- with .Values.gpu.groups }}
  supplementalGroups: {{ toJson . }}
  {{- end }}
{{- with .Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- end }}

{{- define "embercast.container" -}}
{{- $repository := required "Set image.repository to where you pushed the image." .Values.image.repository -}}
image: {{ printf "%s:%s" $repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: { drop: [ALL] }
envFrom:
  - configMapRef: { name: {{ include "embercast.name" . }} }
  - secretRef: { name: {{ include "embercast.secretName" . | quote }} }
{{- end }}

{{- /* The name under which nodes offer GPUs, or nothing. */}}
{{- define "embercast.gpuResource" -}}
{{- if ne .Values.gpu.type "none" -}}
{{- $usual := dict "nvidia" "nvidia.com/gpu" "amd" "amd.com/gpu" "intel" "gpu.intel.com/i915" -}}
{{ .Values.gpu.resource | default (get $usual .Values.gpu.type) }}
{{- end -}}
{{- end }}
