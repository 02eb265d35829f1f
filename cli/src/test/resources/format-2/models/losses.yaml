# Closed jobs at a full queue with no rule for them, and constant times that are decimals.
version: 1
classes:
  cart: {reference: road}
  part: {}
stations:
  road: {type: delay, service: {exponential: 12}, perClass: {cart: {jobs: 9}}, to: dock}
  dock: {service: {exponential: 2}, capacity: 2, to: road}
  feed:
    perClass:
      part: {arrivals: 0.1}
    to: press
  press: {servers: 3, capacity: 3, service: 0.3, to: out}
  out: sink
