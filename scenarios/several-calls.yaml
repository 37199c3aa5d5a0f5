# A user in two calls, who hears the selected one above the other
name: several-calls
duration: 8s
groups:
  - {name: fire}
  - {name: medics}
ues:
  - {name: ann, at: [100, 0], groups: [fire, medics], record: true}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [medics]}
script:
  - {at: 2s, ue: bob, do: press}
  - {at: 2.5s, ue: cy, do: press}
  - {at: 3.5s, ue: ann, do: select, group: medics}
  - {at: 4s, ue: ann, do: mute, group: fire}
  - {at: 5s, ue: ann, do: unmute, group: fire}
  - {at: 5.5s, ue: bob, do: release}
  - {at: 5.5s, ue: cy, do: release}
  - {at: 6s, ue: ann, do: press} # in medics
  - {at: 7s, ue: ann, do: release}
