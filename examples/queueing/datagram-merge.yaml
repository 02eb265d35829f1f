# Wang's merge datagram network of seven M/M/1/10 queues. Arrivals split at random into four
# Poisson streams of rate 100. On average q1 to q4 hold 5.01 packets, q5 and q6 8.79, and q7 8.97.
version: 1
stations:
  in:
    arrivals: {exponential: {rate: 400}}
    to: q
  q:
    mergeTree: {levels: 3, branches: 2}
    service: {exponential: {rate: 100}}
    capacity: 10
    to: out
  out: sink
