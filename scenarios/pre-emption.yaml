# A higher priority takes the floor from a lower
name: pre-emption
duration: 7s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire], priority: 5}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: bob, do: press}
  - {at: 4s, ue: cy, do: press} # denied
  - {at: 4.5s, ue: cy, do: release}
  - {at: 5s, ue: ann, do: release}
  - {at: 6s, ue: bob, do: release}
