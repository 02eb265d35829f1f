# Wang's statistical multiplexer: packets share one channel, and are lost when its buffer is full.
# This is M/M/1/100 at load 0.9, which holds 8.997 packets on average.
version: 1
stations:
  in:
    arrivals: {exponential: {rate: 0.9}}
    to: multiplexer
  multiplexer:
    service: {exponential: 1}
    capacity: 100
    to: out
  out: sink
