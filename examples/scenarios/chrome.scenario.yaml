description: The ball mirrors the floor, the columns and the beads.
effect: ../chrome.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, screenshot: sunset }
