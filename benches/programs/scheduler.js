class Link {
  constructor(item) { this.item = item; this.next = null; }
}

class Queue {
  constructor() { this.first = null; this.last = null; this.length = 0; }
  push(item) {
    const link = new Link(item);
    if (this.length === 0) this.first = link;
    else this.last.next = link;
    this.last = link;
    this.length++;
  }
  pop() {
    const item = this.first.item;
    this.first = this.first.next;
    this.length--;
    return item;
  }
  isEmpty() { return this.length === 0; }
}

class Job {
  constructor(number, cost) { this.number = number; this.cost = cost; }
}

const ready = new Queue();

function send(task, job) {
  task.inbox.push(job);
  if (task.state === "asleep") {
    task.state = "ready";
    ready.push(task);
  }
}

class Producer {
  constructor(count, target) { this.state = "ready"; this.left = count; this.target = target; }
  run() {
    if (this.left === 0) return "done";
    if (this.target.inbox.length < 8) {
      send(this.target, new Job(this.left, 1 + (this.left % 3)));
      this.left--;
    }
    return "ready";
  }
}

class Worker {
  constructor(target) {
    this.state = "asleep";
    this.inbox = new Queue();
    this.job = null;
    this.target = target;
  }
  run() {
    if (this.job === null) {
      if (this.inbox.isEmpty()) return "asleep";
      this.job = this.inbox.pop();
      this.remaining = this.job.cost;
    }
    if (--this.remaining === 0) {
      send(this.target, this.job);
      this.job = null;
    }
    return "ready";
  }
}

class Collector {
  constructor() { this.state = "asleep"; this.inbox = new Queue(); this.total = 0; }
  run() {
    while (!this.inbox.isEmpty()) this.total += this.inbox.pop().cost;
    return "asleep";
  }
}

const size = 100;
const collector = new Collector();
for (let line = 0; line < 4; line++) ready.push(new Producer(size, new Worker(new Worker(collector))));
let switches = 0;
while (!ready.isEmpty()) {
  const task = ready.pop();
  task.state = task.run();
  if (task.state === "ready") ready.push(task);
  switches++;
}
console.log(switches + " " + collector.total);
