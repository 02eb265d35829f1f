# An M/M/1 queue at load 0.8. It holds 4 jobs on average, and each stays for 5 time units.
version: 1
stations:
  in: {arrivals: {exponential: {rate: 0.8}}, to: server}
  server: {service: {exponential: {mean: 1}}, to: out}
  out: sink
