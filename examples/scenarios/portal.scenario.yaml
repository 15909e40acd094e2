description: The rim throws sparks, and the portal can close.
effect: ../portal.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, expect: sparks.count > 0.2 * sparkRate, screenshot: open }
  - { at: 0.1, set: { radius: 0.2, sparkRate: 0 } }
  - { at: 1.6, expect: sparks.count == 0, screenshot: closing }
