description: Each drop that lands leaves a ripple, which lasts 0.525 s on average.
effect: ../rain.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: [abs(ripples.count / (0.525 * rate) - 1) < 0.1, splashes.count > 0], screenshot: pouring }
