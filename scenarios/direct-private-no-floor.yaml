# Off-network: a private call in which both talk at once
name: direct-private-no-floor
duration: 6s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: call, to: bob, floor-control: false}
  - {at: 2s, ue: ann, do: press}
  - {at: 2.5s, ue: bob, do: press}
  - {at: 3.5s, ue: ann, do: release}
  - {at: 4s, ue: bob, do: release}
  - {at: 5s, ue: bob, do: leave}
