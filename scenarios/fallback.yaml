# Fallback: a group goes to the sidelink when its only cell fails, and returns with the cell
name: fallback
duration: 26s
radio:
  propagation: {model: range, range: 300m}
groups:
  - {name: fire, mode: auto}
ues:
  - {name: ann, at: [0, 0], groups: [fire]}
  - {name: bob, at: [10, 0], groups: [fire]}
  - {name: cy, at: [20, 0], groups: [fire]}
script:
  - {at: 3s, ue: ann, do: press}
  - {at: 5s, cell: cell, do: fail}
  - {at: 8s, ue: ann, do: release}
  - {at: 9s, ue: bob, do: press}
  - {at: 11s, ue: bob, do: release}
  - {at: 12s, cell: cell, do: restore}
  - {at: 22s, ue: cy, do: press}
  - {at: 24s, ue: cy, do: release}
