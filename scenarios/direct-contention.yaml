# Off-network: two press at the same moment, and one gets the floor
name: direct-contention
duration: 5s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire], priority: 2}
script:
  - {at: 1s, ue: ann, do: call}
  - {at: 2s, ue: bob, do: press}
  - {at: 2s, ue: cy, do: press}
  - {at: 4s, ue: bob, do: release}
  - {at: 4s, ue: cy, do: release}
