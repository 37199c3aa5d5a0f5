# Relaying: one call and one floor over four hops
name: long-chain
duration: 15s
radio:
  propagation: {model: range, range: 120m}
cells: []
relay: {strategy: altruistic, ttl: 3}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: a, at: [0, 0], groups: [fire]}
  - {name: b, at: [100, 0]}
  - {name: c, at: [200, 0]}
  - {name: d, at: [300, 0]}
  - {name: e, at: [400, 0], groups: [fire]}
script:
  - {at: 5s, ue: a, do: press}
  - {at: 7s, ue: e, do: press}
  - {at: 9s, ue: e, do: release}
  - {at: 10s, ue: a, do: release}
  - {at: 11s, ue: e, do: press}
  - {at: 14s, ue: e, do: release}
