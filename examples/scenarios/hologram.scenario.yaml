description: The projector keeps a second's worth of motes in the air.
effect: ../hologram.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0.1, expect: abs(motes.count - 160) <= 3, screenshot: globe }
