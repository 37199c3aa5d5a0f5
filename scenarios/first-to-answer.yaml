# A call to two users that the first to answer gets
name: first-to-answer
duration: 7s
groups: []
ues:
  - {name: ann, at: [100, 0]}
  - {name: bob, at: [110, 0]}
  - {name: cy, at: [120, 0]}
script:
  - {at: 2s, ue: ann, do: call, to: [bob, cy]}
  - {at: 3s, ue: cy, do: answer}
  - {at: 4s, ue: ann, do: press}
  - {at: 5s, ue: ann, do: release}
  - {at: 6s, ue: cy, do: leave}
