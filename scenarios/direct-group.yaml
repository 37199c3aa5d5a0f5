# Off-network: a group call, with probing, late entry, leaving and rejoining
name: direct-group
duration: 8s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire]}
script:
  - {at: 0s, ue: cy, do: cut}
  - {at: 1s, ue: ann, do: press} # probes, and then announces a call
  - {at: 2s, ue: ann, do: release}
  - {at: 2.5s, ue: cy, do: mend}
  - {at: 3s, ue: cy, do: call} # her probe is answered
  - {at: 4s, ue: bob, do: leave}
  - {at: 5s, ue: bob, do: call}
  - {at: 6s, ue: cy, do: press}
  - {at: 7s, ue: cy, do: release}
