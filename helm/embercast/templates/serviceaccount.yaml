apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "embercast.metadata" . | nindent 2 }}
  annotations: {{- toYaml .Values.serviceAccount.annotations | nindent 4 }}
automountServiceAccountToken: false
