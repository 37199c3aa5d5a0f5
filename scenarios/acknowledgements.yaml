# Floor messages that ask for Floor Ack
name: acknowledgements
duration: 6s
groups:
  - {name: fire, acknowledgements: true}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: call}
  - {at: 3s, ue: bob, do: press}
  - {at: 4s, ue: bob, do: release}
