# Off-network: a talker is warned, and then loses the floor
name: direct-talk-limit
duration: 6s
cells: []
timers: {T206: 2s, T207: 1s}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: press}
  - {at: 5s, ue: ann, do: release}
