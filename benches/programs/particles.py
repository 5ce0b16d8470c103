class Particle:
    __slots__ = ("height", "speed")

    def __init__(self, height):
        self.height = height
        self.speed = 0.0


def advance(particles):
    bounces = 0
    for particle in particles:
        particle.speed -= 0.01
        particle.height += particle.speed
        if particle.height < 0.0:
            particle.height = -particle.height
            particle.speed *= -0.9
            bounces += 1
    return bounces


def main(size):
    particles = [Particle(i + 0.5) for i in range(1000)]
    print(sum(advance(particles) for _ in range(size)))


size = 100
main(size)
