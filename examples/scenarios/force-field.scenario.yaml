description: Each hit has a bolt, and the first one's ripple starts again as it lands.
effect: ../force-field.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: bolts.count == arrayLength(hits) }
  - { at: 1.6, expect: since(0) > 0.95 }
  - { at: 1.8, expect: since(0) < 0.1, screenshot: struck }
