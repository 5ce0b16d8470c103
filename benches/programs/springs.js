class Vector {
  constructor(x, y, z) { this.x = x; this.y = y; this.z = z; }
  plus(other) { return new Vector(this.x + other.x, this.y + other.y, this.z + other.z); }
  minus(other) { return new Vector(this.x - other.x, this.y - other.y, this.z - other.z); }
  times(factor) { return new Vector(this.x * factor, this.y * factor, this.z * factor); }
  dot(other) { return this.x * other.x + this.y * other.y + this.z * other.z; }
}

class Ball {
  constructor(position, next) {
    this.position = position;
    this.velocity = new Vector(0, 0, 0);
    this.next = next;
  }
}

function forceOn(ball, balls) {
  let force = new Vector(0, 0, 0);
  for (let other = balls; other !== null; other = other.next) {
    if (other !== ball) {
      const gap = other.position.minus(ball.position);
      force = force.plus(gap.times(1 - 4 / (gap.dot(gap) + 1)));
    }
  }
  return force;
}

function step(balls, time) {
  for (let ball = balls; ball !== null; ball = ball.next) {
    ball.velocity = ball.velocity.plus(forceOn(ball, balls).times(time));
  }
  for (let ball = balls; ball !== null; ball = ball.next) {
    ball.position = ball.position.plus(ball.velocity.times(time));
  }
}

function energy(balls) {
  let total = 0;
  for (; balls !== null; balls = balls.next) total += balls.velocity.dot(balls.velocity);
  return total;
}

let size = 100;
let balls = null;
for (let i = 0; i < 8; i++) balls = new Ball(new Vector(i, i * i - 10, 3 - i), balls);
for (; size > 0; size--) step(balls, 0.01);
console.log(energy(balls));
