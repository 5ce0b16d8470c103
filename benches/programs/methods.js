// Rhino 1.7.14 at -opt 9 miscompiles `===` between a numeric parameter and a literal, hence `==`.
var log = typeof print === "function" ? print : console.log;

function Constant(value) { this.value = value; }
Constant.prototype.at = function (x) { return this.value; };

function Variable() {}
Variable.prototype.at = function (x) { return x; };

function Sum(left, right) { this.left = left; this.right = right; }
Sum.prototype.at = function (x) { return this.left.at(x) + this.right.at(x); };

function Distance(left, right) { this.left = left; this.right = right; }
Distance.prototype.at = function (x) {
  var difference = this.left.at(x) - this.right.at(x);
  return difference < 0 ? -difference : difference;
};

function formula(depth) {
  if (depth == 0) return new Variable();
  if (depth == 1) return new Constant(7);
  return new Distance(new Sum(formula(depth - 1), new Constant(depth)), formula(depth - 2));
}

function main(size) {
  var root = formula(10);
  var total = 0;
  for (var x = 0; x < size; x++) total += root.at(x);
  log(total);
}

var size = 100;
main(size);
