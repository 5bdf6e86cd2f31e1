# Illustrative rates. Patience is the mean time that a caller would hold before hanging up.
title: Callers who hang up
servers: 22
serviceTime: 4 min
patience: 3 min
levels:
  - name: Members
    arrivals: 110/h
    patience: 5 min
    target: [85% within 20 s, abandon < 3%]
  - name: Public
    arrivals: 200/h
    target: [80% within 1 min, abandon < 6%]
