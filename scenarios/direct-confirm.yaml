# Off-network: a group call that rings and asks for confirmation
name: direct-confirm
duration: 6s
cells: []
groups:
  - {name: fire, mode: off-network, confirm: true}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire], answer: manual}
  - {name: cy, at: [20, 0], groups: [fire], answer: manual}
script:
  - {at: 1s, ue: ann, do: call}
  - {at: 2s, ue: bob, do: answer}
  - {at: 3s, ue: cy, do: decline}
  - {at: 4s, ue: ann, do: press}
  - {at: 5s, ue: ann, do: release}
