class Pair {
  constructor(head, tail) { this.head = head; this.tail = tail; }
}

const cons = (head, tail) => new Pair(head, tail);

function tabulate(count, make) {
  let list = null;
  for (; count > 0; count--) list = cons(make(count), list);
  return list;
}

function map(f, list) {
  return list === null ? null : cons(f(list.head), map(f, list.tail));
}

function filter(keep, list) {
  if (list === null) return null;
  return keep(list.head) ? cons(list.head, filter(keep, list.tail)) : filter(keep, list.tail);
}

function fold(f, result, list) {
  for (; list !== null; list = list.tail) result = f(result, list.head);
  return result;
}

function merge(before, a, b) {
  if (a === null) return b;
  if (b === null) return a;
  if (before(b.head, a.head)) return cons(b.head, merge(before, a, b.tail));
  return cons(a.head, merge(before, a.tail, b));
}

function sort(before, list) {
  if (list === null || list.tail === null) return list;
  let left = null, right = null;
  for (; list !== null; list = list.tail) {
    const longer = cons(list.head, right);
    right = left;
    left = longer;
  }
  return merge(before, sort(before, left), sort(before, right));
}

const ascending = (a, b) => a < b;
const descending = (a, b) => a > b;
const even = (n) => n % 2 === 0;
const digest = (hash, n) => (hash * 31 + n) % 1000003;
const smooth = (mean, x) => mean * 0.75 + x * 0.25;

function main(size) {
  let hash = 0, mean = 0;
  for (let round = 0; round < size; round++) {
    const integers = tabulate(1000, (i) => (i * 7919 + round * 31) % 10007);
    hash = fold(digest, hash, filter(even, sort(ascending, integers)));
    mean = fold(smooth, mean, sort(descending, map((n) => n / 7 + round, integers)));
  }
  console.log(hash);
  console.log(mean);
}

const size = 10;
main(size);
