description: The count is the rate times the mean life.
effect: ../simple-emitter.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: abs(particles.count / (2.3 * rate) - 1) < 0.05, screenshot: running }
