# Illustrative rates. A caller who finds every line in use gets a busy signal (Erlang B).
title: Phone lines
servers: 27
serviceTime: 3 min
queueLimit: no queue
levels:
  - name: Calls
    arrivals: 17 erlangs
    target: blocked < 1%
