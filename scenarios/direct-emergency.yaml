# Off-network: imminent peril that lapses, and an emergency that pre-empts and is ended
name: direct-emergency
duration: 10s
cells: []
timers: {TFG14: 3s}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire], priority: 5}
  - {name: bob, at: [10, 0], groups: [fire]}
script:
  - {at: 1s, ue: bob, do: imminent-peril}
  - {at: 5s, ue: ann, do: press}
  - {at: 6s, ue: bob, do: emergency}
  - {at: 6.5s, ue: bob, do: press}
  - {at: 7.5s, ue: bob, do: release}
  - {at: 7.5s, ue: ann, do: release}
  - {at: 8s, ue: bob, do: downgrade}
