description: The sparks gather on their cue, and are gone once the title has struck.
effect: ../titles.json
scale: 0.1
tolerance: { deltaE: 5, share: 0.02 }
steps:
  - { at: 3.4, expect: swarm.count == 0 }
  - { at: 3.6, expect: swarm.count > 4500 }
  - { at: 5.3, expect: [swarm.count == 0, sparks.count > 1000], screenshot: struck }
