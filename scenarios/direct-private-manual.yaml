# Off-network: private calls that ring, one declined and one answered
name: direct-private-manual
duration: 8s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: call, to: bob, commencement: manual}
  - {at: 2s, ue: bob, do: decline}
  - {at: 3s, ue: ann, do: call, to: bob, commencement: manual}
  - {at: 4s, ue: bob, do: answer}
  - {at: 5s, ue: ann, do: press}
  - {at: 6s, ue: ann, do: release}
  - {at: 7s, ue: bob, do: leave}
