# The 16 groups of J. Tang, G. Chen and J. P. Coon, "Route Selection Based on Connectivity-Delay-Trust in Public Safety
# Networks", IEEE Systems Journal 13(2). The other parameters are the schema's defaults.
groups:
  - {at: [0, 0], members: 1}
  - {at: [105, 330], members: 1}
  - {at: [669, 739], members: 1}
  - {at: [246, 292], members: 1}
  - {at: [461, 95], members: 3}
  - {at: [651, 945], members: 1}
  - {at: [905, 929], members: 3}
  - {at: [920, 373], members: 3}
  - {at: [858, 657], members: 3}
  - {at: [599, 541], members: 2}
  - {at: [495, 946], members: 1}
  - {at: [968, 95], members: 1}
  - {at: [181, 632], members: 3}
  - {at: [627, 343], members: 1}
  - {at: [350, 558], members: 2}
  - {at: [1000, 1000], members: 1}
