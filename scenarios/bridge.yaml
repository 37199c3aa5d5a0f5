# Fallback: a covered member joins the two halves of a split team into one call with one floor
name: bridge
duration: 20s
radio:
  propagation: {model: range, range: 120m}
groups:
  - {name: fire, mode: auto}
ues:
  - {name: chief, at: [-100, 0], groups: [fire]}
  - {name: door, at: [100, 0], groups: [fire]}
  - {name: in-1, at: [200, 0], groups: [fire]}
  - {name: in-2, at: [210, 0], groups: [fire]}
script:
  - {at: 4s, ue: chief, do: press}
  - {at: 6s, ue: in-1, do: press}
  - {at: 7s, ue: in-1, do: release}
  - {at: 8s, ue: chief, do: release}
  - {at: 10s, ue: in-2, do: press}
  - {at: 12s, ue: chief, do: press}
  - {at: 13s, ue: chief, do: release}
  - {at: 14s, ue: in-2, do: release}
  - {at: 16s, ue: door, do: press}
  - {at: 18s, ue: door, do: release}
