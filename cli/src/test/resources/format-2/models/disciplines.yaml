# One queue for each family of orders of service, all busy enough to have a line.
version: 1
classes:
  urgent: {priority: 1}
  normal: {}
stations:
  in:
    perClass:
      urgent: {arrivals: {exponential: {rate: 7}}}
      normal: {arrivals: {exponential: {rate: 9}}}
    to: [newest, ranked, rankedNewest, leastLeft, shortest, shared, weighted, byClass]
  newest: {servers: 3, discipline: preemptive-lcfs, service: {exponential: 1.8}, to: out}
  ranked: {servers: 2, discipline: preemptive-priority, service: {exponential: 1.2}, to: out}
  rankedNewest: {servers: 3, discipline: preemptive-priority-lcfs, service: 2, to: out}
  leastLeft: {servers: 3, discipline: srpt, service: {exponential: 2}, to: out}
  shortest: {discipline: sjf, service: {exponential: 0.6}, to: out}
  shared: {servers: 2, discipline: processor-sharing, service: {exponential: 1.1}, to: out}
  weighted:
    servers: 2
    discipline: discriminatory-sharing
    service: {exponential: 1.2}
    perClass:
      urgent: {weight: 3}
    to: out
  byClass: {servers: 2, discipline: priority-generalized-sharing, service: {exponential: 1.2}, to: out}
  out: sink
