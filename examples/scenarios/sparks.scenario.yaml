description: The fountain is up from the start, and every spark has died 2.4 s after it is turned off.
effect: ../sparks.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: sparks.count > rate, screenshot: fountain }
  - { at: 0.1, set: { rate: 0 } }
  - { at: 1, expect: sparks.count > 0 }
  - { at: 2.6, expect: sparks.count == 0 }
