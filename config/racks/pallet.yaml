# An example of a pallet aisle, not a real installation. Metres and seconds.
length: 60
height: 18
columns: 50
levels: 12
speed_x: 3
speed_y: 1
accel_x: 0.5
accel_y: 0.5
io: [0, 0]
handling: 6
