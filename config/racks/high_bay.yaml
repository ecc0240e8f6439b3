# An example of the largest aisle that a building allows, not a real one. Metres and seconds.
length: 120
height: 18
columns: 100
levels: 12
speed_x: 3
speed_y: 1
accel_x: 0.5
accel_y: 0.5
io: [0, 0]
handling: 6
