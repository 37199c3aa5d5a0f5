# Relaying: a UE that is not in a group carries its call between two members
name: chain
duration: 15s
radio:
  propagation: {model: range, range: 120m}
cells: []
relay: {strategy: altruistic, ttl: 1}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: a, at: [0, 0], groups: [fire]}
  - {name: b, at: [100, 0], groups: []}
  - {name: c, at: [200, 0], groups: [fire]}
script:
  - {at: 10s, ue: a, do: press}
  - {at: 13s, ue: a, do: release}
