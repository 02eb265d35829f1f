# A mixed network: visitors come and go, while 5 batch jobs circulate at a lower priority.
version: 1
classes:
  visitor: {priority: 1}
  buyer: {priority: 2}
  batch: {reference: pause}
stations:
  internet:
    perClass:
      visitor: {arrivals: {exponential: {rate: 10}}}
    to: web
    routing: round-robin
    linkDelay: {uniform: {min: 0.01, max: 0.05}}
  web:
    parallel: 3
    discipline: processor-sharing
    service: {lognormal: {mean: 0.15, standardDeviation: 0.2}}
    capacity: 50
    to: decide
  decide:
    type: class-switch
    perClass:
      visitor: {becomes: {visitor: 0.9, buyer: 0.1}}
      buyer: {to: order}
    to: {database: 0.4, done: 0.6}
  order: {type: fork, to: [payment, database]}
  payment: {type: delay, service: {gamma: {shape: 3, mean: 0.8}}, to: confirm}
  database:
    servers: 2
    discipline: priority
    service: {exponential: 0.1}
    to: done
    perClass:
      buyer: {to: confirm}
      batch: {service: {exponential: 0.5}, to: pause}
  confirm: {type: join, to: done}
  pause:
    type: delay
    service: 4
    perClass:
      batch: {jobs: 5}
    to: database
  done: sink
