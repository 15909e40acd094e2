{{- $policy := .Values.networkPolicy }}
{{- if $policy.enabled }}
{{- $urls := list .Values.database.url (.Values.s3.endpoint | default "https://s3") .Values.oidc.issuer }}
{{- $ports := list }}
{{- range compact $urls }}
{{- $usual := get (dict "http" 80 "https" 443) (regexFind "^[a-z]+" .) | default 5432 }}
{{- /* A database's URL may name several hosts. */}}
{{- range regexFind "//[^/]+" . | splitList "," }}
{{- $ports = append $ports (regexFind ":[0-9]+$" . | trimPrefix ":" | default $usual | int) }}
{{- end }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "embercast.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "embercast.instance" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ port: 7420 }]
      {{- with $policy.httpFrom }}
      from:
        - podSelector:
            matchLabels: {{- include "embercast.servers" $ | nindent 14 }}
        {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- with $policy.metricsFrom }}
    - ports: [{ port: 9090 }]
      from: {{- toYaml . | nindent 8 }}
    {{- end }}
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    - ports: [{ port: 7420 }]
      to:
        - podSelector:
            matchLabels: {{- include "embercast.servers" . | nindent 14 }}
    - ports:
        {{- range uniq $ports }}
        - port: {{ . }}
        {{- end }}
      {{- with $policy.storesAt }}
      to: {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- with $policy.extraEgress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end }}
