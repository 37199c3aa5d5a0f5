# A private call with automatic commencement
name: private
duration: 7s
groups: []
ues:
  - {name: ann, at: [100, 0]}
  - {name: bob, at: [110, 0], packing: bandwidth-efficient}
script:
  - {at: 2s, ue: ann, do: press, to: bob}
  - {at: 3s, ue: ann, do: release}
  - {at: 4s, ue: bob, do: press} # an incoming private call selects itself
  - {at: 5s, ue: bob, do: release}
  - {at: 6s, ue: ann, do: leave}
