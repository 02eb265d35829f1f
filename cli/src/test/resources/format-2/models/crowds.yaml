# Queues with more jobs in service than a list is kept for.
version: 1
classes:
  urgent: {priority: 1}
  normal: {}
stations:
  in:
    perClass:
      urgent: {arrivals: {exponential: {rate: 12}}}
      normal: {arrivals: {exponential: {rate: 16}}}
    to: [newest, leastLeft, weighted, ranked]
  newest: {servers: 36, discipline: preemptive-priority-lcfs, service: {exponential: 10}, to: out}
  leastLeft: {servers: 36, discipline: srpt, service: {exponential: 10}, to: out}
  weighted:
    servers: 20
    discipline: discriminatory-sharing
    service: {exponential: 6}
    perClass:
      urgent: {weight: 3}
    to: out
  ranked: {servers: 20, discipline: priority-sharing, service: {exponential: 6}, to: out}
  out: sink
