description: The fire is alight from the start, with as many flames as their rate and mean life give.
effect: ../campfire.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: [stones.count == 14, logs.count == 7, abs(flames.count - 34 * 0.85) < 6] }
  - { at: 0.1, screenshot: alight }
