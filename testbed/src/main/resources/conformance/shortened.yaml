# The timers that our own client and server are given for the cases: short, but long beside a busy host's delays.
timers: {
  T1: 2s, T2: 4s, T3: 1200ms, T4: 6s, T7: 600ms, T8: 500ms, T11: 2s, T12: 4s, T20: 500ms, T55: 500ms, T56: 500ms,
  T100: 500ms, T101: 500ms, T103: 2s, T104: 500ms, T132: 1s, T134: 1s,
  T201: 500ms, T203: 2s, T204: 500ms, T205: 500ms, T206: 4s, T207: 1s, T230: 4s, T233: 1s,
  TFG1: 1750ms, TFG2: 1500ms, TFG3: 500ms, TFG4: 1500ms, TFG5: 2s, TFG6: 15s, TFG11: 500ms, TFG12: 500ms, TFG13: 7s, TFG14: 7s,
  TFB1: 4s, TFB2: 800ms, TFB3: 1500ms, TFE1: 2s, TFE2: 600ms,
  TFP1: 500ms, TFP2: 2s, TFP3: 500ms, TFP4: 500ms, TFP5: 10s, TFP6: 500ms, TFP7: 500ms, TFP8: 5s}
counters: {C7: 3}
tolerance: 200ms
