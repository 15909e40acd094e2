description: The viewfinder can be switched off, and a flat lens leaves the horizon straight.
effect: ../camera-filter.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0.1, screenshot: recording }
  - { at: 0.2, set: { showsFinder: false, bulge: 0, noise: 0 }, screenshot: plain }
