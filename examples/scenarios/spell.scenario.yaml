description: A long press charges the spell and casts every spark, and a bare tap casts a few.
effect: ../spell.json
devices: [iphone-15, pixel-8, ipad-10]
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0.2, longPress: { position: [0.5, 0.7], duration: 1.8 } }
  - { at: 1.9, expect: [charge == 1, sparks.count == 0, hand.worldPosition.y > 0.5], screenshot: charged }
  - { at: 2, expect: cast }
  - { at: 2.2, expect: sparks.count == sparkCount, budget: true }
  - { at: 4.5, tap: [0.5, 0.5] }
  - { at: 4.6, expect: sparks.count > 0 && sparks.count < sparkCount / 4 }
