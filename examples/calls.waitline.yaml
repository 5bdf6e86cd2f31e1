# Measured by Waitline from calls.csv, 2025-03-10 to 2025-03-14.
# This measures the 1,502 clients who arrived from 09:00 to 13:00, on 5 days.
# The number of servers, 5, is inferred from how many were in service.
# The model fitted the log's waits.
# That log is generated, and the targets were added afterwards.
servers: 5
serviceTime: 212.8 s
patience: 297.7 s
levels:
  - name: Priority
    arrivals: 25.95/h
    target: 80% within 20 s
  - name: Regular
    arrivals: 49.15/h
    target: 80% within 1 min
