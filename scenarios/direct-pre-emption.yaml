# Off-network: a higher priority takes the floor from a lower
name: direct-pre-emption
duration: 5s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire], priority: 5}
script:
  - {at: 1s, ue: ann, do: press}
  - {at: 2s, ue: bob, do: press}
  - {at: 3s, ue: ann, do: release}
  - {at: 4s, ue: bob, do: release}
