# Wang's tandem datagram network of seven M/M/1/10 queues. Packets pass q1 to q7 in turn.
# The queues hold 4.99, 4.09, 3.58, 3.30, 3.09, 2.92 and 2.77 packets on average.
version: 1
stations:
  in:
    arrivals: {exponential: {rate: 100}}
    to: q
  q:
    tandem: 7
    service: {exponential: {rate: 100}}
    capacity: 10
    to: out
  out: sink
