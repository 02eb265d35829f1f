# Routing by state among more links than are searched one by one.
version: 1
stations:
  in: {arrivals: {exponential: {rate: 2}}, to: till, routing: shortest-queue}
  till: {parallel: 33, service: {exponential: 15}, to: out}
  out: sink
