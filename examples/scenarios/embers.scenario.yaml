description: Embers are already riding the smoke at the start.
effect: ../embers.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: [embers.count > 2.4 * emberRate, embers.count < 3 * emberRate], screenshot: smoking }
