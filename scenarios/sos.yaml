# An SOS crosses three hops to a cell, and the caller's group gets an alert
name: sos
duration: 12s
origin: {latitude: 39.1, longitude: -77.2}
radio:
  propagation: {model: range, range: 120m}
groups:
  - {name: fire}
ues:
  - {name: chief, at: [-50, 0], groups: [fire]}
  - {name: street, at: [100, 0]}
  - {name: hall, at: [200, 0]}
  - {name: stairs, at: [300, 0]}
  - {name: trapped, at: [400, 0], groups: [fire]}
script:
  - {at: 3s, ue: trapped, do: sos}
