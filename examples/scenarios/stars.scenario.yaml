description: The stars keep their facets with any number of points.
effect: ../stars.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 0, screenshot: five }
  - { at: 0.1, set: { points: 8, cell: 0.5 }, screenshot: eight }
