# Measured from the public "Anonymous Bank" call log, published by Avishai Mandelbaum and Ilan
# Guedj of the Technion: February 1999, the 20 working days, 10:00 to 11:00, calls that reached the
# queue or an agent, less internet-support and phantom calls. Its documentation lists 8 positions.
#
# These are real rates, but no validation of the model: many of those callers hung up, and the log
# records a priority only for callers who queued. The targets are illustrative.
title: Bank call centre, weekday mornings
servers: 8
serviceTime: 196 s
levels:
  - name: Priority
    arrivals: 55.2/h
    target: 80% within 20 s
  - name: Regular
    arrivals: 65/h
    target: 80% within 2 min
