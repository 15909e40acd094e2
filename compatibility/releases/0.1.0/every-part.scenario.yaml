description: The numbers of 0.1.0. The tolerance allows for another driver's edges, and not for a dot that has moved.
effect: effects/every-part.json
devices: [iphone-15]
scale: 0.5
take: once
tolerance: { deltaE: 5, share: 0.002 }
steps:
  - { at: 0.05, expect: dots.count == 0 }
  - at: 0.5
    expect:
      - dots.count == 40
      - slide == 4
      - abs(pulse(0.5) - 1) < 0.00001
      - abs(lucky - 0.51954913) < 0.000001
      - abs(simplexNoise(vec3(0.3, 1.7, 2.2)) - 0.18320915) < 0.00001
    screenshot: scattered
  - { at: 0.6, tap: [0.25, 0.75] }
  - { at: 0.8, expect: [taps == 2, dots.count == 80], budget: true }
