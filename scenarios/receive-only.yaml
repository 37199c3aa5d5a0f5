# A member who may only listen
name: receive-only
duration: 6s
groups:
  - {name: fire, receive-only: [bob]}
ues:
  - {name: ann, at: [100, 0], groups: [fire]}
  - {name: bob, at: [110, 0], groups: [fire]}
script:
  - {at: 2s, ue: ann, do: press}
  - {at: 3s, ue: ann, do: release}
  - {at: 4s, ue: bob, do: press} # denied
  - {at: 5s, ue: bob, do: release}
