# Routing: a private call leaves the shorter route when its relay starts to drop packets
name: routed
duration: 24s
radio:
  propagation: {model: range, range: 120m}
cells: []
relay:
  routing: {enabled: true, min-trust: 0.7}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: near, at: [100, 0]}
  - {name: far-1, at: [45, 110]}
  - {name: far-2, at: [155, 110]}
  - {name: bob, at: [200, 0], groups: [fire]}
script:
  - {at: 5s, ue: ann, do: press, to: bob}
  - {at: 10s, ue: near, do: drop, share: 0.5}
  - {at: 23s, ue: ann, do: release}
