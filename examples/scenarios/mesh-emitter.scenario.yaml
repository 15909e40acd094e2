description: As many rings are about as their rate and life give.
effect: ../mesh-emitter.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: abs(fountain.count - 3.5 * rate) <= 2, screenshot: rings }
