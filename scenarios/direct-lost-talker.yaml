# Off-network: a talker vanishes, and the floor is free after T203
name: direct-lost-talker
duration: 9s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: press}
  - {at: 2s, ue: ann, do: cut}
  - {at: 7s, ue: bob, do: press}
  - {at: 8s, ue: bob, do: release}
