# Off-network: two calls and two talkers come into range of each other, and become one
name: direct-merge
duration: 9s
cells: []
timers: {TFG2: 2s}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire], priority: 5}
  - {name: cy, at: [20, 0], groups: [fire]}
script:
  - {at: 0s, ue: bob, do: cut}
  - {at: 1s, ue: ann, do: press}
  - {at: 2.5s, ue: bob, do: press}
  - {at: 4s, ue: bob, do: mend} # ann yields to his priority, and he joins her older call
  - {at: 7s, ue: bob, do: release}
  - {at: 7s, ue: ann, do: release}
