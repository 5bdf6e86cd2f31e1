# Illustrative rates. Latency is the wait plus the service, which alone has a p99 of 1.15 s here.
title: A service with a latency target
servers: 16
serviceTime: 250 ms
levels:
  - name: Interactive
    arrivals: 36/s
    target: p99 latency < 1.2 s
  - name: Batch
    arrivals: 22/s
    target: mean response < 1 s
