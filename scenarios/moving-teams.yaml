# Relaying: four teams of three sweep an area, and drift in and out of each other's reach
name: moving-teams
duration: 5min
radio:
  propagation: {model: log-distance, exponent: 4.2, shadowing: 6dB, decorrelation: 25m}
  fading: rayleigh
  doppler: 1Hz
cells: []
relay: {strategy: multipoint, ttl: 1}
groups:
  - name: search
    mode: off-network
    pusher: {model: talk-spurts, start: 5s, voice-activity: 0.4}
ues:
  - name: north
    count: 3
    area: {x: [280, 320], y: [430, 470]}
    groups: [search]
    movement: &sweep {model: random-waypoint, together: true, area: {x: [0, 600], y: [0, 600]}, speed: 1.5m/s, pause: 10s}
  - {name: east, count: 3, area: {x: [430, 470], y: [280, 320]}, groups: [search], movement: *sweep}
  - {name: south, count: 3, area: {x: [280, 320], y: [130, 170]}, groups: [search], movement: *sweep}
  - {name: west, count: 3, area: {x: [130, 170], y: [280, 320]}, groups: [search], movement: *sweep}
