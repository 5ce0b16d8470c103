// Rhino 1.7.14 at -opt 9 miscompiles `===` between a numeric parameter and a literal, hence `==`.
var log = typeof print === "function" ? print : console.log;

function Node(left, right) {
  this.left = left;
  this.right = right;
}

function build(depth) {
  return depth == 0 ? new Node(null, null) : new Node(build(depth - 1), build(depth - 1));
}

function count(node) {
  return node.left === null ? 1 : 1 + count(node.left) + count(node.right);
}

var size = 10;
var total = 0;
for (var i = 0; i < size; i++) total += count(build(12));
log(total);
