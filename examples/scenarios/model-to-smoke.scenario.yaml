description: The ring starts solid, and turns to smoke from its upper right.
effect: ../model-to-smoke.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: gone(vec3(0)) < -0.5 }
  - at: 2
    expect:
      - gone(vec3(0.7, 0.3, 0)) > 0
      - gone(vec3(-0.7, -0.3, 0)) < 0
    screenshot: half
