# Passwords, tokens and encrypted calls, on-network and off; eve is a member who has no group key
name: secured
duration: 12s
security: true
groups:
  - {name: fire}
  - {name: entry, mode: off-network}
ues:
  - {name: ann, at: [100, 0], groups: [fire, entry]}
  - {name: bob, at: [110, 0], groups: [fire, entry]}
  - {name: eve, at: [120, 0], groups: [fire, entry], group-keys: false}
script:
  - {at: 3s, ue: ann, do: press, group: fire}
  - {at: 5s, ue: ann, do: release, group: fire}
  - {at: 6s, ue: bob, do: press, group: entry}
  - {at: 8s, ue: bob, do: release, group: entry}
