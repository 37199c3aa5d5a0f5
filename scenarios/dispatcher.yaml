# A dispatcher clears the queue and takes the floor from a talker
name: dispatcher
duration: 7s
groups:
  - {name: fire, queueing: true}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire], dispatcher: true}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: bob, do: press}
  - {at: 3.5s, ue: bob, do: clear-queue} # not authorised
  - {at: 4s, ue: cy, do: clear-queue}
  - {at: 5s, ue: cy, do: revoke, user: ann}
  - {at: 6s, ue: ann, do: release}
  - {at: 6s, ue: bob, do: release}
