var log = typeof print === "function" ? print : console.log;

function word(n) {
  if (n % 15 === 0) return "FizzBuzz";
  if (n % 5 === 0) return "Buzz";
  if (n % 3 === 0) return "Fizz";
  return n;
}

function main(size) {
  var lines = [];
  for (var i = 1; i <= size; i++) {
    lines.push(word(i));
    if (lines.length === 8192 || i === size) {
      log(lines.join("\n"));
      lines = [];
    }
  }
}

var size = 100;
main(size);
