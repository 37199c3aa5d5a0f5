# A group call and a private call over pre-established sessions
name: pre-established
duration: 8s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire], pre-established: true}
  - {name: bob, at: [110, 0], groups: [fire], pre-established: true}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: ann, do: release}
  - {at: 4s, ue: ann, do: leave} # the session stays
  - {at: 5s, ue: bob, do: press, to: ann}
  - {at: 6s, ue: bob, do: release}
  - {at: 7s, ue: bob, do: leave}
