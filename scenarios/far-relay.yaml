# Routing: a remote UE reaches the network over three hops, and its route mends when a UE on it is switched off
name: far-relay
duration: 25s
radio:
  propagation: {model: range, range: 120m}
cells:
  - {name: cell, at: [-100, 0]}
relay:
  routing: {enabled: true}
  ue-to-network: {coordination: true}
groups:
  - {name: fire}
ues:
  - {name: chief, at: [-150, 0], groups: [fire]}
  - {name: door, at: [0, 0], role: relay}
  - {name: hall, at: [100, 0]}
  - {name: stairs-1, at: [200, 30]}
  - {name: stairs-2, at: [200, -30]}
  - {name: cellar, at: [300, 0], groups: [fire], role: remote}
script:
  - {at: 12s, ue: cellar, do: press}
  - {at: 15s, ue: cellar, do: release}
  - {at: 16s, ue: stairs-1, do: switch-off}
  - {at: 21s, ue: chief, do: press}
  - {at: 24s, ue: chief, do: release}
