var log = typeof print === "function" ? print : console.log;

function Particle(height, next) {
  this.height = height;
  this.speed = 0;
  this.next = next;
}

function advance(particle) {
  var bounces = 0;
  for (; particle !== null; particle = particle.next) {
    particle.speed -= 0.01;
    particle.height += particle.speed;
    if (particle.height < 0) {
      particle.height = -particle.height;
      particle.speed *= -0.9;
      bounces++;
    }
  }
  return bounces;
}

function main(size) {
  var first = null;
  for (var i = 0; i < 1000; i++) first = new Particle(i + 0.5, first);
  var bounces = 0;
  for (; size > 0; size--) bounces += advance(first);
  log(bounces);
}

var size = 100;
main(size);
