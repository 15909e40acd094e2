description: The blast throws all its sparks at once, and the fireball swells as it leaves the ground.
effect: ../explosion.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: [debris.count == sparkCount, radius < 0.3, climb < -1.4] }
  - { at: 0.5, expect: [radius > 1, climb > -1], screenshot: fireball }
