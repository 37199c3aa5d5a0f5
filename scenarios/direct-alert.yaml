# Off-network: an emergency alert with location
name: direct-alert
duration: 8s
cells: []
origin: {latitude: 51.4779, longitude: -0.0015}
groups:
  - {name: fire, mode: off-network}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
script:
  - {at: 1s, ue: ann, do: alert}
  - {at: 7s, ue: ann, do: cancel-alert}
