var log = typeof print === "function" ? print : console.log;

function inside(re, im) {
  var x = 0, y = 0;
  for (var step = 0; step < 200; step++) {
    var next = x * x - y * y + re;
    y = 2 * x * y + im;
    x = next;
    if (x * x + y * y > 4) return false;
  }
  return true;
}

function main(size) {
  var count = 0;
  for (var row = 0; row < size; row++) {
    for (var column = 0; column < size; column++) {
      if (inside(2 * column / size - 1.5, 2 * row / size - 1)) count++;
    }
  }
  log(count);
}

var size = 50;
main(size);
