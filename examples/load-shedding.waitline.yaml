# Illustrative rates. A request that finds 20 others waiting is rejected, whatever its level.
title: A service that sheds load
servers: 8
serviceTime: 2 s
queueLimit: 20
levels:
  - name: Interactive
    arrivals: 2/s
    target: [p95 < 2 s, rejected < 1%]
  - name: Batch
    arrivals: 1.5/s
    target: mean queue < 5
