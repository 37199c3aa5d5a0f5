# Two talk at once, and a third waits for a place
name: multi-talker
duration: 8s
groups:
  - {name: fire, max-talkers: 2, queueing: true}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: bob, do: press}
  - {at: 4s, ue: cy, do: press}
  - {at: 5s, ue: ann, do: release}
  - {at: 6s, ue: bob, do: release}
  - {at: 7s, ue: cy, do: release}
