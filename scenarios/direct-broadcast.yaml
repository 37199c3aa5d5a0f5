# Off-network: a broadcast
name: direct-broadcast
duration: 6s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire], answer: manual}
script:
  - {at: 1s, ue: ann, do: broadcast}
  - {at: 2s, ue: bob, do: press} # denied
  - {at: 2.5s, ue: bob, do: release}
  - {at: 3s, ue: cy, do: answer}
  - {at: 5s, ue: ann, do: release}
