# Wang's fork datagram network of seven M/M/1/10 queues. Each sends a packet to one of two more.
# On average q1 holds 5.01 packets, q2 and q3 hold 0.82 each, and q4 to q7 hold 0.29 each.
version: 1
stations:
  in:
    arrivals: {exponential: {rate: 100}}
    to: q
  q:
    tree: {levels: 3, branches: 2}
    service: {exponential: {rate: 100}}
    capacity: 10
    to: out
  out: sink
