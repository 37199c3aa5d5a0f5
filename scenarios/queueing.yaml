# Requests that wait in a queue, ask their place, give up, and are granted in turn
name: queueing
duration: 9s
groups:
  - {name: fire, queueing: true}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire], confirm-grant: true}
  - {name: di, at: [130, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: di, do: press}
  - {at: 3.3s, ue: bob, do: press}
  - {at: 3.6s, ue: cy, do: press}
  - {at: 4s, ue: cy, do: position}
  - {at: 4.5s, ue: di, do: release} # the other two move up
  - {at: 5s, ue: ann, do: release}
  - {at: 6s, ue: bob, do: release}
  - {at: 6.5s, ue: cy, do: accept}
  - {at: 8s, ue: cy, do: release}
