# Priority: an emergency call on a sidelink that forty other talkers fill
name: saturated
duration: 60s
radio:
  propagation: {model: log-distance}
  sidelink: {priority: true}
cells: []
groups:
  - {name: mayday, mode: off-network, pusher: {model: orchestrated, start: 3s, gap: {mean: 1s, deviation: 0s}, hold: {mean: 4s}}}
  - {name: team-1, mode: off-network, pusher: &busy {model: talk-spurts}}
  - {name: team-2, mode: off-network, pusher: *busy}
  - {name: team-3, mode: off-network, pusher: *busy}
  - {name: team-4, mode: off-network, pusher: *busy}
  - {name: team-5, mode: off-network, pusher: *busy}
  - {name: team-6, mode: off-network, pusher: *busy}
  - {name: team-7, mode: off-network, pusher: *busy}
  - {name: team-8, mode: off-network, pusher: *busy}
  - {name: team-9, mode: off-network, pusher: *busy}
  - {name: team-10, mode: off-network, pusher: *busy}
  - {name: team-11, mode: off-network, pusher: *busy}
  - {name: team-12, mode: off-network, pusher: *busy}
  - {name: team-13, mode: off-network, pusher: *busy}
  - {name: team-14, mode: off-network, pusher: *busy}
  - {name: team-15, mode: off-network, pusher: *busy}
  - {name: team-16, mode: off-network, pusher: *busy}
  - {name: team-17, mode: off-network, pusher: *busy}
  - {name: team-18, mode: off-network, pusher: *busy}
  - {name: team-19, mode: off-network, pusher: *busy}
  - {name: team-20, mode: off-network, pusher: *busy}
  - {name: team-21, mode: off-network, pusher: *busy}
  - {name: team-22, mode: off-network, pusher: *busy}
  - {name: team-23, mode: off-network, pusher: *busy}
  - {name: team-24, mode: off-network, pusher: *busy}
  - {name: team-25, mode: off-network, pusher: *busy}
  - {name: team-26, mode: off-network, pusher: *busy}
  - {name: team-27, mode: off-network, pusher: *busy}
  - {name: team-28, mode: off-network, pusher: *busy}
  - {name: team-29, mode: off-network, pusher: *busy}
  - {name: team-30, mode: off-network, pusher: *busy}
  - {name: team-31, mode: off-network, pusher: *busy}
  - {name: team-32, mode: off-network, pusher: *busy}
  - {name: team-33, mode: off-network, pusher: *busy}
  - {name: team-34, mode: off-network, pusher: *busy}
  - {name: team-35, mode: off-network, pusher: *busy}
  - {name: team-36, mode: off-network, pusher: *busy}
  - {name: team-37, mode: off-network, pusher: *busy}
  - {name: team-38, mode: off-network, pusher: *busy}
  - {name: team-39, mode: off-network, pusher: *busy}
  - {name: team-40, mode: off-network, pusher: *busy}
ues:
  - {name: trapped, count: 4, area: &site {x: [0, 300], y: [0, 300]}, groups: [mayday]}
  - {name: crew-1, count: 2, area: *site, groups: [team-1]}
  - {name: crew-2, count: 2, area: *site, groups: [team-2]}
  - {name: crew-3, count: 2, area: *site, groups: [team-3]}
  - {name: crew-4, count: 2, area: *site, groups: [team-4]}
  - {name: crew-5, count: 2, area: *site, groups: [team-5]}
  - {name: crew-6, count: 2, area: *site, groups: [team-6]}
  - {name: crew-7, count: 2, area: *site, groups: [team-7]}
  - {name: crew-8, count: 2, area: *site, groups: [team-8]}
  - {name: crew-9, count: 2, area: *site, groups: [team-9]}
  - {name: crew-10, count: 2, area: *site, groups: [team-10]}
  - {name: crew-11, count: 2, area: *site, groups: [team-11]}
  - {name: crew-12, count: 2, area: *site, groups: [team-12]}
  - {name: crew-13, count: 2, area: *site, groups: [team-13]}
  - {name: crew-14, count: 2, area: *site, groups: [team-14]}
  - {name: crew-15, count: 2, area: *site, groups: [team-15]}
  - {name: crew-16, count: 2, area: *site, groups: [team-16]}
  - {name: crew-17, count: 2, area: *site, groups: [team-17]}
  - {name: crew-18, count: 2, area: *site, groups: [team-18]}
  - {name: crew-19, count: 2, area: *site, groups: [team-19]}
  - {name: crew-20, count: 2, area: *site, groups: [team-20]}
  - {name: crew-21, count: 2, area: *site, groups: [team-21]}
  - {name: crew-22, count: 2, area: *site, groups: [team-22]}
  - {name: crew-23, count: 2, area: *site, groups: [team-23]}
  - {name: crew-24, count: 2, area: *site, groups: [team-24]}
  - {name: crew-25, count: 2, area: *site, groups: [team-25]}
  - {name: crew-26, count: 2, area: *site, groups: [team-26]}
  - {name: crew-27, count: 2, area: *site, groups: [team-27]}
  - {name: crew-28, count: 2, area: *site, groups: [team-28]}
  - {name: crew-29, count: 2, area: *site, groups: [team-29]}
  - {name: crew-30, count: 2, area: *site, groups: [team-30]}
  - {name: crew-31, count: 2, area: *site, groups: [team-31]}
  - {name: crew-32, count: 2, area: *site, groups: [team-32]}
  - {name: crew-33, count: 2, area: *site, groups: [team-33]}
  - {name: crew-34, count: 2, area: *site, groups: [team-34]}
  - {name: crew-35, count: 2, area: *site, groups: [team-35]}
  - {name: crew-36, count: 2, area: *site, groups: [team-36]}
  - {name: crew-37, count: 2, area: *site, groups: [team-37]}
  - {name: crew-38, count: 2, area: *site, groups: [team-38]}
  - {name: crew-39, count: 2, area: *site, groups: [team-39]}
  - {name: crew-40, count: 2, area: *site, groups: [team-40]}
script:
  - {at: 1s, ue: trapped-1, do: emergency}
