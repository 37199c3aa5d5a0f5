# Four hours at a school, with 108 responders in all three modes and two emergencies
#
# After the large incident of NIST's psc-ns3 7.0, whose groups, times and activity factors these are. There everyone is
# on the network. Here two SWAT teams talk directly, two go through a relay at the wall, and a command group is added.
name: incident
duration: 4h
seed: 1

radio:
  propagation: {model: itu-r}
  fading: rayleigh
cells:
  - {name: site, at: [-100, -100], power: 46dBm}
buildings:
  - {name: school, x: [-38, 238], y: [12, 188]}
service: {registration-check: 60s}
timers: {T4101: 100s, T4108: 100s} # the defaults are too tight for a busy relay

groups:
  - {name: police, pusher: {model: talk-sessions, start: 3min, session-activity: 0.05}}
  - name: fire-medical
    queueing: true
    pusher:
      model: talk-sessions
      start: 10min
      session-activity: 0.3
      phases: [{from: 30min, session-activity: 0.4}, {from: 60min, session-activity: 0.1}]
  - {name: command, queueing: true, pusher: {model: talk-sessions, start: 15min, session-activity: 0.1, contention: 0.1}}
  - name: swat-a
    mode: off-network
    pusher: &swat
      model: talk-sessions
      start: 20min
      end: 185min
      session-activity: 0.1
      phases: [{from: 60min, session-activity: 0.5}, {from: 180min, session-activity: 0.1}]
  - {name: swat-b, mode: off-network, pusher: *swat}
  - {name: swat-c, pusher: *swat}
  - {name: swat-d, pusher: *swat}

ues:
  - {name: road-block, count: 48, area: {x: [-300, 300], y: [-300, -200]}, groups: [police]}
  - {name: patrol, count: 20, area: {x: [-300, -60], y: [-180, 300]}, groups: [police]}
  - {name: fire, count: 6, area: {x: [40, 100], y: [-80, -40]}, groups: [fire-medical]}
  - {name: medic, count: 6, area: {x: [120, 180], y: [-80, -40]}, groups: [fire-medical]}
  - {name: commander, at: [0, -120], groups: [command], priority: 5, dispatcher: true}
  - {name: staff, count: 11, area: {x: [-20, 20], y: [-150, -110]}, groups: [command]}
  - {name: alpha, count: 4, area: {x: [-30, 40], y: [110, 180]}, groups: [swat-a]}
  - {name: bravo, count: 4, area: {x: [160, 230], y: [110, 180]}, groups: [swat-b]}
  - {name: charlie-door, at: [10, 5], groups: [swat-c], role: relay}
  - {name: charlie, count: 3, area: {x: [-20, 40], y: [20, 70]}, groups: [swat-c], role: remote}
  - {name: delta-door, at: [200, 5], groups: [swat-d], role: relay}
  - {name: delta, count: 3, area: {x: [170, 230], y: [20, 70]}, groups: [swat-d], role: remote}

script:
  - {at: 75min, ue: alpha-2, do: alert}
  - {at: 75min, ue: alpha-2, do: emergency}
  - {at: 4501s, ue: alpha-2, do: press}
  - {at: 4509s, ue: alpha-2, do: release}
  - {at: 78min, ue: alpha-2, do: downgrade}
  - {at: 78min, ue: alpha-2, do: cancel-alert}
  - {at: 130min, ue: patrol-7, do: alert}
  - {at: 130min, ue: patrol-7, do: emergency}
  - {at: 7801s, ue: patrol-7, do: press}
  - {at: 7807s, ue: patrol-7, do: release}
  - {at: 135min, ue: patrol-7, do: downgrade}
  - {at: 135min, ue: patrol-7, do: cancel-alert}
