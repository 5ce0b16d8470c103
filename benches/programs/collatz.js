var log = typeof print === "function" ? print : console.log;

function steps(n) {
  var count = 0;
  while (n > 1) {
    n = (n & 1) === 0 ? n >> 1 : 3 * n + 1;
    count++;
  }
  return count;
}

function main(size) {
  var total = 0;
  for (var i = 0; i < size; i++) total += steps(i % 100000 + 1);
  log(total);
}

var size = 1000;
main(size);
