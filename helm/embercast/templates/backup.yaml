{{- if .Values.backup.claim }}
apiVersion: batch/v1
kind: CronJob
metadata:
  name: {{ include "embercast.name" . }}-backup
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "embercast.labels" . | nindent 4 }}
spec:
  schedule: {{ quote .Values.backup.schedule }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      template:
        metadata:
          labels:
            {{- include "embercast.instance" . | nindent 12 }}
            app.kubernetes.io/component: backup
        spec:
          {{- include "embercast.pod" . | nindent 10 }}
          restartPolicy: Never
          containers:
            - name: backup
              {{- include "embercast.container" . | nindent 14 }}
              args: [backup, /backup/embercast]
              resources:
                requests: { cpu: 250m, memory: 512Mi }
                limits: { memory: 1Gi }
              volumeMounts:
                - { name: backup, mountPath: /backup }
                - { name: tmp, mountPath: /tmp }
          volumes:
            - name: backup
              persistentVolumeClaim: { claimName: {{ quote .Values.backup.claim }} }
            - name: tmp
              emptyDir: {}
{{- end }}
