# A private call without floor control, in which both talk at once
name: private-no-floor
duration: 7s
groups: []
ues:
  - {name: ann, at: [100, 0]}
  - {name: bob, at: [110, 0]}
script:
  - {at: 2s, ue: ann, do: call, to: bob, floor-control: false}
  - {at: 3s, ue: ann, do: press}
  - {at: 3.5s, ue: bob, do: press}
  - {at: 4.5s, ue: ann, do: release}
  - {at: 5s, ue: bob, do: release}
  - {at: 6s, ue: bob, do: leave}
