# Three teams of four: through the network, directly, and through a relay
#
# They are at a building on the edge of a cell: one team outside and on the network, one inside and talking
# directly, and one inside that reaches the network through its member outside. After W. Garey, T. R. Henderson,
# Y. Sun, R. Rouil and S. Gamboa, "Modeling MCPTT and User Behavior in ns-3", and NIST's psc-ns3 7.0.
name: three-teams
duration: 60s
seed: 1

radio:
  propagation: {model: itu-r}
  fading: none
  sidelink: {period: 40ms, grant: coverage}
core: {round-trip: 60ms, ip-version: 6}
service: {rtcp-interval: 0s} # the reference model has no RTCP
cells:
  - {name: enb, at: [0, -60], height: 30m, power: 30dBm}
buildings:
  - {name: building, x: [410, 450], y: [-120, 0]}

relay:
  ue-to-network: {discovery: A, service-code: 33, announce-from: 5s, search-from: 7s}
timers: {T4101: 100s, T4108: 100s} # the defaults are too tight for a busy relay

groups:
  - {name: on-network, mode: on-network, queueing: false, pusher: {model: automatic, start: 10s}}
  - {name: off-network, mode: off-network, queueing: false, pusher: {model: automatic, start: 10s}}
  - {name: relay, mode: on-network, queueing: false, pusher: {model: automatic, start: 10s}}

ues:
  - {name: on-1, at: [397, -17], groups: [on-network]}
  - {name: on-2, at: [398, -19], groups: [on-network]}
  - {name: on-3, at: [399, -21], groups: [on-network]}
  - {name: on-4, at: [400, -23], groups: [on-network]}
  - {name: off-1, at: [427, -50], groups: [off-network]}
  - {name: off-2, at: [428, -52], groups: [off-network]}
  - {name: off-3, at: [429, -54], groups: [off-network]}
  - {name: off-4, at: [430, -56], groups: [off-network]}
  - {name: relay-1, at: [397, -100], groups: [relay], role: relay}
  - {name: remote-1, at: [431, -92], groups: [relay], role: remote}
  - {name: remote-2, at: [432, -94], groups: [relay], role: remote}
  - {name: remote-3, at: [433, -96], groups: [relay], role: remote}
