# An emergency group call, then cancelled, then raised again over a talker of higher priority
name: emergency
duration: 10s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire], priority: 5}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 2s, ue: bob, do: emergency}
  - {at: 3s, ue: cy, do: downgrade} # refused: it is not his to cancel
  - {at: 4s, ue: bob, do: downgrade}
  - {at: 5s, ue: ann, do: press}
  - {at: 6s, ue: bob, do: emergency}
  - {at: 7s, ue: bob, do: press} # pre-empts her
  - {at: 8s, ue: bob, do: release}
  - {at: 8.5s, ue: ann, do: release}
  - {at: 9s, ue: bob, do: downgrade}
