description: Nothing is drawn but the background.
effect: ../empty.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, budget: { particles: 0, drawCalls: 0 }, screenshot: blank }
