description: All million stars are there from the start.
effect: ../galaxy.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: stars.count == 1000000, screenshot: spiral }
