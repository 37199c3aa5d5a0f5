# Off-network: a private call with automatic commencement
name: direct-private
duration: 6s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: press, to: bob}
  - {at: 2s, ue: ann, do: release}
  - {at: 3s, ue: bob, do: press}
  - {at: 4s, ue: bob, do: release}
  - {at: 5s, ue: ann, do: leave}
