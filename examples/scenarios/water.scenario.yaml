description: The bed shows through the shallows, until the water is murky.
effect: ../water.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, screenshot: clear }
  - { at: 0.1, set: { clarity: 0.2 }, screenshot: murky }
