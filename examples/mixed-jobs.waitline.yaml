# Illustrative rates. Levels with service times of their own are simulated.
title: Short deploys, long builds
servers: 6
levels:
  - name: Deploy
    arrivals: 20/h
    serviceTime: 2 min
    serviceCv: 0.3
    target: 90% within 3 min
  - name: Build
    arrivals: 15/h
    serviceTime: 15 min
    serviceCv: 0.6
    target: 90% done within 45 min
