description: The knot starts whole, and is half gone a fifth of the way through.
effect: ../dissolve.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, set: { seconds: 2.5 }, expect: left(vec3(0)) > 0.5 }
  - { at: 0.5, expect: embers.count > 50, screenshot: burning }
