# Private calls that ring: one is given up, one declined and one answered
name: private-manual
duration: 9s
groups: []
ues:
  - {name: ann, at: [100, 0]}
  - {name: bob, at: [110, 0]}
script:
  - {at: 2s, ue: ann, do: call, to: bob, commencement: manual}
  - {at: 2.5s, ue: ann, do: leave}
  - {at: 3.5s, ue: ann, do: call, to: bob, commencement: manual}
  - {at: 4s, ue: bob, do: decline}
  - {at: 5s, ue: ann, do: call, to: bob, commencement: manual}
  - {at: 6s, ue: bob, do: answer}
  - {at: 7s, ue: ann, do: press}
  - {at: 7.5s, ue: ann, do: release}
  - {at: 8s, ue: bob, do: leave}
