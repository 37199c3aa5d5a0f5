# Calls that the server refuses, each with its warning
name: refusals
duration: 7s
groups:
  - {name: fire}
ues:
  - {name: ann, at: [100, 0], groups: [fire], barred: [private, emergency]}
  - {name: bob, at: [110, 0], groups: [fire]}
  - {name: cy, at: [120, 0], groups: [fire], barred: [incoming-private]}
script:
  - {at: 0s, ue: cy, do: deaffiliate}
  - {at: 2s, ue: ann, do: call, to: bob} # 107
  - {at: 3s, ue: bob, do: call, to: cy} # 127
  - {at: 4s, ue: bob, do: call, to: ann, commencement: forced} # 143
  - {at: 5s, ue: cy, do: call} # 120
  - {at: 6s, ue: ann, do: emergency} # 100
