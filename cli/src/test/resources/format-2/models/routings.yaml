# Each routing by state.
version: 1
stations:
  a: {arrivals: {exponential: {rate: 3}}, to: till, routing: shortest-queue}
  b: {arrivals: {exponential: {rate: 1}}, to: till, routing: shortest-queue, sample: 2, remember: true}
  c: {arrivals: {exponential: {rate: 2}}, to: desk, routing: least-utilization}
  d: {arrivals: {exponential: {rate: 1}}, to: desk, routing: free-server}
  e: {arrivals: {exponential: {rate: 1}}, to: desk, routing: fastest-service}
  till: {parallel: 5, service: {exponential: 1.1}, to: desk, routing: shortest-response-time}
  desk: {parallel: 3, servers: 3, service: {exponential: 1}, to: out}
  out: sink
