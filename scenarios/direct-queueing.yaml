# Off-network: a queue that is handed on with the floor
name: direct-queueing
duration: 8s
cells: []
counters: {C201: 6} # with 3, one period of half duplex can hide the talker from whoever asks
groups:
  - {name: fire, mode: off-network, queueing: true}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire], confirm-grant: true}
script:
  - {at: 1s, ue: ann, do: press}
  - {at: 2s, ue: bob, do: press}
  - {at: 2.5s, ue: cy, do: press}
  - {at: 3s, ue: cy, do: position}
  - {at: 4s, ue: ann, do: release}
  - {at: 5s, ue: bob, do: release}
  - {at: 5.5s, ue: cy, do: accept}
  - {at: 7s, ue: cy, do: release}
