description: Shells have burst by the start, and once the rockets stop, the last of them die within a fuse's time.
effect: ../fireworks.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: [stars.count >= starCount, crackle.count + exhaust.count > 0], screenshot: bursting }
  - { at: 0.1, set: { rate: 0 } }
  - { at: 2.3, expect: [rockets.count == 0, stars.count > 0] }
