var log = typeof print === "function" ? print : console.log;

function fibonacci(n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

var size = 20;
log(fibonacci(size));
