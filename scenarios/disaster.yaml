# Cells fail: teams fall back and bridge, an ambulance changes cell, and an SOS finds its way out
#
# At 20 s the town's cell fails. The search team has no other, and talks directly. Two of the fire team still have the
# hill's cell, and one of them bridges. The medics reach it through their van. At 70 s the town's cell is back.
name: disaster
duration: 100s
origin: {latitude: 39.1, longitude: -77.2}
radio:
  propagation: {model: range, range: 400m}
  sidelink: {priority: true}
  cell: {selection: reduced, priority: true}
cells:
  - {name: hill, at: [0, 0], channels: 4}
  - {name: town, at: [750, 0], channels: 4, carrier: 2}
  - {name: port, at: [0, 700], channels: 4, carrier: 3}
relay:
  ue-to-network: {coordination: true}
timers: {T4101: 400ms, T4108: 5s} # the defaults are too tight for a busy relay

groups:
  - name: fire
    mode: auto
    pusher: &talk {model: talk-spurts, start: 4s, voice-activity: 0.4}
  - {name: search, mode: auto, pusher: *talk}
  - {name: medics, mode: auto, pusher: *talk}
  - {name: command}

ues:
  - {name: chief, at: [-100, -150], groups: [fire, command]}
  - {name: pump, at: [280, -260], groups: [fire]}
  - {name: nozzle, count: 2, area: {x: [560, 590], y: [-300, -270]}, groups: [fire]}
  - {name: search, count: 3, area: {x: [930, 960], y: [-200, -170]}, groups: [search]}
  - {name: van, at: [300, 250], groups: [medics], role: relay}
  - {name: medic, at: [600, 280], groups: [medics]}
  - name: ambulance
    at: [-50, 100]
    groups: [medics]
    movement: {model: waypoints, waypoints: [[-50, 800]], speed: 10m/s}
  - {name: trapped, at: [1250, -300], groups: [command], charge: 0.2}

script:
  - {at: 20s, cell: town, do: fail}
  - {at: 40s, ue: trapped, do: sos}
  - {at: 70s, cell: town, do: restore}
