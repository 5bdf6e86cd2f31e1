# Source: the public "Anonymous Bank" call log, by Avishai Mandelbaum and Ilan Guedj (Technion).
# The rates average the hour from 10:00 over the 20 working days of February 1999. They count calls
# that got as far as the queue or an agent, without phantom calls or internet support. The bank had
# 8 agent positions. The targets are made up.
#
# Real rates do not make the model right for this bank: many callers hung up, and only those who
# queued have a priority in the log.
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
