// Rhino 1.7.14 at -opt 9 miscompiles `===` between a numeric parameter and a literal, hence `==`.
var log = typeof print === "function" ? print : console.log;

function describe(text) {
  var description = "", digit = text.charAt(0), count = 0;
  for (var i = 0; i < text.length; i++) {
    var character = text.charAt(i);
    if (character !== digit) {
      description += "0123".charAt(count) + digit;
      digit = character;
      count = 0;
    }
    count++;
  }
  return description + "0123".charAt(count) + digit;
}

function term(n) {
  return n == 1 ? "1" : describe(term(n - 1));
}

var size = 10;
var total = 0;
for (var i = 0; i < size; i++) total += term(20).length;
log(term(20));
log(total);
