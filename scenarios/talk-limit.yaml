# A talker who goes on for too long loses the floor
name: talk-limit
duration: 6s
timers: {T2: 2s}
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 5s, ue: ann, do: release}
