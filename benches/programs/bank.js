class Event {
  constructor(time, action) { this.time = time; this.action = action; this.left = null; this.right = null; }
}

function meld(a, b) {
  if (a === null) return b;
  if (b === null) return a;
  if (b.time < a.time) return meld(b, a);
  const merged = meld(a.right, b);
  a.right = a.left;
  a.left = merged;
  return a;
}

function Clock() {
  let now = 0, events = null;
  this.time = () => now;
  this.after = (delay, action) => { events = meld(events, new Event(now + delay, action)); };
  this.run = () => {
    while (events !== null) {
      const event = events;
      events = meld(event.left, event.right);
      now = event.time;
      event.action();
    }
  };
}

function Random(seed) {
  this.upTo = (limit) => {
    seed = (seed * 75 + 74) % 65537;
    return limit * (seed / 65537);
  };
}

function Average() {
  let sum = 0, count = 0;
  this.add = (x) => { sum += x; count++; };
  this.value = () => sum / count;
}

const clock = new Clock();
const random = new Random(5);
const waits = new Average();

function Teller() {
  let first = null, last = null;
  function serve() {
    waits.add(clock.time() - first.arrival);
    clock.after(random.upTo(8), finish);
  }
  function finish() {
    first = first.next;
    if (first !== null) serve();
  }
  this.join = (customer) => {
    const idle = first === null;
    if (idle) first = customer;
    else last.next = customer;
    last = customer;
    if (idle) serve();
  };
}

class Customer {
  constructor(arrival) { this.arrival = arrival; this.next = null; }
}

function open(teller, customers) {
  clock.after(random.upTo(10), () => {
    teller.join(new Customer(clock.time()));
    if (customers > 1) open(teller, customers - 1);
  });
}

const size = 100;
for (let tellers = 0; tellers < 20; tellers++) open(new Teller(), size);
clock.run();
console.log(waits.value());
