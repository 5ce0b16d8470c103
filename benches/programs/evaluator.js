class Binding {
  constructor(name, value, outer) { this.name = name; this.value = value; this.outer = outer; }
}
class Literal {
  constructor(value) { this.value = value; }
  eval(env) { return this.value; }
}
class Name {
  constructor(name) { this.name = name; }
  eval(env) {
    while (env.name !== this.name) env = env.outer;
    return env.value;
  }
}
class Add {
  constructor(left, right) { this.left = left; this.right = right; }
  eval(env) { return this.left.eval(env) + this.right.eval(env); }
}
class Subtract {
  constructor(left, right) { this.left = left; this.right = right; }
  eval(env) { return this.left.eval(env) - this.right.eval(env); }
}
class Multiply {
  constructor(left, right) { this.left = left; this.right = right; }
  eval(env) { return this.left.eval(env) * this.right.eval(env); }
}
class Less {
  constructor(left, right) { this.left = left; this.right = right; }
  eval(env) { return this.left.eval(env) < this.right.eval(env); }
}
class And {
  constructor(left, right) { this.left = left; this.right = right; }
  eval(env) { return this.left.eval(env) && this.right.eval(env); }
}
class Not {
  constructor(operand) { this.operand = operand; }
  eval(env) { return !this.operand.eval(env); }
}
class Length {
  constructor(operand) { this.operand = operand; }
  eval(env) { return this.operand.eval(env).length; }
}
class If {
  constructor(test, yes, no) { this.test = test; this.yes = yes; this.no = no; }
  eval(env) { return this.test.eval(env) ? this.yes.eval(env) : this.no.eval(env); }
}
class Let {
  constructor(name, value, body) { this.name = name; this.value = value; this.body = body; }
  eval(env) { return this.body.eval(new Binding(this.name, this.value.eval(env), env)); }
}

let seed = 7;
function random(limit) {
  seed = (seed * 16807) % 2147483647;
  return (seed % limit) | 0;
}

function condition(depth) {
  const choice = random(4);
  if (depth > 1 && choice === 0) return new And(condition(depth - 1), condition(depth - 1));
  if (depth > 1 && choice === 1) return new Not(condition(depth - 1));
  return new Less(number(depth - 1), number(depth - 1));
}

function number(depth) {
  const choice = random(6);
  if (depth <= 0) {
    if (choice === 0) return new Literal(random(100) + 0.5);
    if (choice < 3) return new Literal(random(1000));
    return new Name(choice === 3 ? "y" : "x");
  }
  if (choice === 0) return new Add(number(depth - 1), number(depth - 1));
  if (choice === 1) return new Subtract(number(depth - 1), number(depth - 1));
  if (choice === 2) return new Multiply(number(depth - 1), new Literal(random(3) + 1));
  if (choice === 3) return new If(condition(depth - 1), number(depth - 1), number(depth - 1));
  if (choice === 4) return new Let("y", number(depth - 1), number(depth - 1));
  const word = new If(condition(depth - 1), new Literal("yes"), new Literal("no"));
  return new Add(new Length(word), number(depth - 1));
}

const size = 100;
const formula = new Add(number(7), new Subtract(number(7), number(7)));
let positive = 0;
for (let x = 0; x < size; x++) {
  const env = new Binding("x", x % 1000, new Binding("y", 3, null));
  if (formula.eval(env) > 2000) positive++;
}
console.log(positive);
