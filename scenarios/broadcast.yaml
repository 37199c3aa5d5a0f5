# A broadcast, in which only the originator talks and which ends with their burst
name: broadcast
duration: 6s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: broadcast}
  - {at: 3s, ue: bob, do: press} # denied
  - {at: 3.5s, ue: bob, do: release}
  - {at: 4s, ue: cy, do: participants} # refused
  - {at: 5s, ue: ann, do: release}
