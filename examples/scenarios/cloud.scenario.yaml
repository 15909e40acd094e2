description: A low sun is orange, and a high one nearly white.
effect: ../cloud.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: sunColor.b < 0.2, screenshot: sunset }
  - { at: 0.1, set: { sunHeight: 45 }, expect: sunColor.b > 0.7 }
