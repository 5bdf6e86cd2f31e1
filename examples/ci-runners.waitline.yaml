# Illustrative rates. With 4 runners, the nightly jobs would pile up without bound.
title: CI runners
servers: 6
serviceTime: 10 min
levels:
  - name: Deploy
    arrivals: 5/h
    target: 90% within 5 min
  - name: Pull request
    arrivals: 14/h
    target: 90% within 15 min
  - name: Nightly
    arrivals: 9/h
