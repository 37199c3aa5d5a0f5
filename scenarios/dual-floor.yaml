# A higher priority talks over a lower, who goes on
name: dual-floor
duration: 7s
groups:
  - {name: fire, dual-floor: true}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire], priority: 5}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: bob, do: press}
  - {at: 4.5s, ue: bob, do: release}
  - {at: 6s, ue: ann, do: release}
