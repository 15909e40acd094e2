description: Drops are in the air for most of their life, and the pool takes some before it ends.
effect: ../carved-fountain.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: [stream.count > 1.5 * rate, stream.count < 2.45 * rate], screenshot: flowing }
