# Illustrative rates, for the beds of an emergency department.
title: Five triage levels
servers: 12
serviceTime: 75 min
levels:
  - name: Resuscitation
    arrivals: 0.1/h
    target: 90% within 5 min
  - name: Emergency
    arrivals: 1.2/h
    target: 80% within 10 min
  - name: Urgent
    arrivals: 3.3/h
    target: 75% within 30 min
  - name: Semi-urgent
    arrivals: 3.1/h
    target: 70% within 1 h
  - name: Non-urgent
    arrivals: 0.8/h
    target: 70% within 2 h
