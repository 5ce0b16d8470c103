var log = typeof print === "function" ? print : console.log;

function adder(n) {
  return function (x) { return x + n; };
}

function compose(f, g) {
  return function (x) { return g(f(x)); };
}

function repeat(f, times, x) {
  for (; times > 0; times--) x = f(x);
  return x;
}

function shrink(x) { return x - (x >> 3); }

function main(size) {
  var value = 0;
  for (var i = 0; i < size; i++) value = repeat(compose(adder(i), shrink), 10, value);
  log(value);
}

var size = 1000;
main(size);
