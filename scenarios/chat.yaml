# A chat group call, which invites nobody and which each member joins
name: chat
duration: 8s
groups:
  - {name: fire, type: chat}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire]}
script:
  - {at: 0s, ue: bob, do: deaffiliate}
  - {at: 2s, ue: ann, do: press} # denied, since she is alone
  - {at: 2.5s, ue: ann, do: release}
  - {at: 3s, ue: bob, do: call} # joining affiliates him
  - {at: 4s, ue: ann, do: press}
  - {at: 5s, ue: cy, do: call}
  - {at: 6s, ue: ann, do: release}
  - {at: 7s, ue: bob, do: leave}
