class Token {
  constructor(kind, value) { this.kind = kind; this.value = value; }
}

function digitValue(c) {
  for (let digit = 0; digit < 10; digit++) {
    if (c === "0123456789"[digit]) return digit;
  }
  return null;
}

function Lexer(text) {
  let position = 0;
  const peek = () => (position < text.length ? text[position] : "");
  this.next = function () {
    while (peek() === " ") position++;
    const c = peek();
    if (c === "") return new Token("end", c);
    if (digitValue(c) === null) {
      position++;
      return new Token("symbol", c);
    }
    let value = 0;
    for (; digitValue(peek()) !== null; position++) value = value * 10 + digitValue(peek());
    return new Token("number", value);
  };
}

class Constant {
  constructor(value) { this.value = value; }
}
class Negation {
  constructor(operand) { this.operand = operand; }
}
class Operation {
  constructor(operator, left, right) { this.operator = operator; this.left = left; this.right = right; }
}

function parse(text) {
  const lexer = new Lexer(text);
  let token = lexer.next();
  function advance() {
    const value = token.value;
    token = lexer.next();
    return value;
  }
  const at = (symbol) => token.kind === "symbol" && token.value === symbol;
  function factor() {
    if (at("-")) {
      advance();
      return new Negation(factor());
    }
    if (at("(")) {
      advance();
      const inner = sum();
      advance();
      return inner;
    }
    return new Constant(advance());
  }
  function product() {
    let left = factor();
    while (at("*")) left = new Operation(advance(), left, factor());
    return left;
  }
  function sum() {
    let left = product();
    while (at("+") || at("-")) left = new Operation(advance(), left, product());
    return left;
  }
  return sum();
}

function evaluate(node) {
  if (node instanceof Constant) return node.value;
  if (node instanceof Negation) return 0 - evaluate(node.operand);
  const left = evaluate(node.left), right = evaluate(node.right);
  if (node.operator === "+") return left + right;
  if (node.operator === "-") return left - right;
  return left * right;
}

function formula(depth) {
  if (depth === 0) return "12 * (345 - -67) + 8";
  const inner = formula(depth - 1);
  return "(" + inner + ") * 2 - 90 - " + inner;
}

let size = 10;
const source = formula(6);
let total = 0;
for (; size > 0; size--) total += evaluate(parse(source));
console.log(total);
