# A prearranged group call, with late entry, leaving, rejoining and the list of participants
name: prearranged
duration: 9s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 0s, ue: cy, do: deaffiliate}
  - {at: 2s, ue: ann, do: press} # sets the call up, and asks for the floor in the same INVITE
  - {at: 2.5s, ue: ann, do: participants}
  - {at: 3s, ue: cy, do: affiliate} # late entry
  - {at: 4s, ue: ann, do: release}
  - {at: 5s, ue: bob, do: leave}
  - {at: 6s, ue: bob, do: call} # rejoins
  - {at: 7s, ue: bob, do: press}
  - {at: 8s, ue: bob, do: release}
