apiVersion: v2
name: embercast
description: Renders visual effects on GPUs and streams them, live and editable, to any browser.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
