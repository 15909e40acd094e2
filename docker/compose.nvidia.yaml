# Adds all NVIDIA GPUs. The machine needs NVIDIA's driver and its Container Toolkit.
services:
  embercast:
    deploy:
      resources:
        reservations:
          devices:
            - { driver: nvidia, count: all, capabilities: [gpu, graphics, video, compute, utility] }
