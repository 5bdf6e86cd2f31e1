# Illustrative rates. As it is, this department needs 10 doctors. Compare shows what else would do.
title: Emergency department, weekday evenings
servers: 6 doctors
serviceTime: 30 min
serverCost: £150/h
target: p99 queue <= 20 # of all levels together
levels:
  - { name: Resus, arrivals: 0.3/h, target: 95% within 2 min }
  - { name: Emergency, arrivals: 1.7/h, target: 80% within 10 min }
  - { name: Urgent, arrivals: 4.2/h, target: 75% within 30 min }
  - { name: Semi-urgent, arrivals: 3.6/h, target: 70% within 1 h }
  - { name: Non-urgent, arrivals: 1/h, target: 70% within 2 h }
variants:
  One more doctor: { servers: 7 }
  One kept free: { servers: 7, levels: { Resus: { reserved: 1 } } }
  Interruptions: { servers: 7, discipline: preemptive }
