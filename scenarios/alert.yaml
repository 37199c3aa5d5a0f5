# Emergency alerts with location, cancelled by the sender and by a dispatcher
name: alert
duration: 6s
origin: {latitude: 51.4779, longitude: -0.0015}
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire], dispatcher: true}
script:
  - {at: 2s, ue: ann, do: alert}
  - {at: 3s, ue: ann, do: cancel-alert}
  - {at: 4s, ue: bob, do: alert}
  - {at: 5s, ue: cy, do: cancel-alert, user: bob}
