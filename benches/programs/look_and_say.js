// Rhino 1.7.14 at -opt 9 miscompiles `===` between a numeric parameter and a literal, hence `==`.
var log = typeof print === "function" ? print : console.log;

function describe(text) {
  var description = "";
  for (var start = 0, end = 1; start < text.length; end++) {
    var digit = text.charAt(start);
    if (end === text.length || text.charAt(end) !== digit) {
      description += "0123".charAt(end - start) + digit;
      start = end;
    }
  }
  return description;
}

function term(n) {
  return n == 1 ? "1" : describe(term(n - 1));
}

var size = 10;
var total = 0;
for (var i = 0; i < size; i++) total += term(20).length;
log(term(20));
log(total);
