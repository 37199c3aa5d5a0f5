# A prearranged group call that rings: one member answers and one declines
name: manual-answer
duration: 7s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire], answer: manual}
  - {name: cy, at: [120, 0], groups: [fire], answer: manual}
script:
  - {at: 2s, ue: ann, do: call}
  - {at: 3s, ue: cy, do: decline}
  - {at: 4s, ue: bob, do: answer}
  - {at: 5s, ue: ann, do: press}
  - {at: 6s, ue: ann, do: release}
