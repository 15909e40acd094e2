{{- $gpu := include "embercast.gpuResource" . }}
{{- $resources := deepCopy .Values.resources }}
{{- $tolerations := .Values.tolerations }}
{{- if $gpu }}
{{- $_ := set $resources "limits" (merge (dict $gpu .Values.gpu.count) ($resources.limits | default dict)) }}
{{- $tolerations = append $tolerations (dict "key" $gpu "operator" "Exists" "effect" "NoSchedule") }}
{{- end }}
{{- $settings := include (print .Template.BasePath "/configmap.yaml") . }}
{{- $secrets := include (print .Template.BasePath "/secret.yaml") . }}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "embercast.metadata" . | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  strategy:
    # One may go before its successor is ready, since there may be no spare GPU for that to start on.
    rollingUpdate: { maxSurge: 1, maxUnavailable: 1 }
  selector:
    matchLabels: {{- include "embercast.servers" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "embercast.servers" . | nindent 8 }}
      annotations:
        checksum/settings: {{ print $settings $secrets | sha256sum | quote }}
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      {{- include "embercast.pod" . | nindent 6 }}
      terminationGracePeriodSeconds: {{ add .Values.drainSeconds 20 }}
      {{- with .Values.gpu.runtimeClassName }}
      runtimeClassName: {{ quote . }}
      {{- end }}
      nodeSelector: {{ toJson .Values.nodeSelector }}
      affinity: {{ toJson .Values.affinity }}
      tolerations: {{ toJson $tolerations }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "embercast.servers" . | nindent 14 }}
      containers:
        - name: embercast
          {{- include "embercast.container" . | nindent 10 }}
          env:
            - name: EMBERCAST_REPLICA_HOST
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          ports:
            - { name: http, containerPort: 7420 }
            - { name: metrics, containerPort: 9090 }
          resources: {{- toYaml $resources | nindent 12 }}
          startupProbe:
            httpGet: { path: /actuator/health/liveness, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /actuator/health/liveness, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /actuator/health/readiness, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          lifecycle:
            # Gives the ingress time to stop sending new connections.
            preStop:
              exec: { command: [sleep, "5"] }
          volumeMounts:
            - { name: scratch, mountPath: /var/lib/embercast }
            - { name: tmp, mountPath: /tmp }
            {{- if .Values.deviceProfiles }}
            - { name: devices, mountPath: /var/lib/embercast/devices, readOnly: true }
            {{- end }}
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: {{ .Values.scratch.sizeLimit }} }
        - name: tmp
          emptyDir: {}
        {{- if .Values.deviceProfiles }}
        - name: devices
          configMap: { name: {{ include "embercast.name" . }}-devices }
        {{- end }}
