# Off-network: a private call that is upgraded to an emergency and back
name: direct-private-emergency
duration: 5s
cells: []
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: call, to: bob}
  - {at: 2s, ue: bob, do: emergency}
  - {at: 3s, ue: bob, do: downgrade}
  - {at: 4s, ue: ann, do: leave}
