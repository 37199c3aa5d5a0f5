# An imminent peril call, cancelled, raised again and outranked by an emergency
name: imminent-peril
duration: 7s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: imminent-peril}
  - {at: 2.5s, ue: ann, do: press}
  - {at: 3s, ue: ann, do: release}
  - {at: 3.5s, ue: ann, do: downgrade}
  - {at: 4s, ue: bob, do: imminent-peril}
  - {at: 5s, ue: cy, do: emergency}
  - {at: 6s, ue: cy, do: downgrade}
