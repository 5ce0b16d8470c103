let seed = 11;
function random(limit) {
  seed = (seed * 75 + 74) % 65537;
  return seed % limit;
}

function makeText(words) {
  const syllables = "kalomitesunaripodevu";
  let text = "";
  for (; words > 0; words--) {
    for (let count = random(3) + 1; count > 0; count--) {
      const at = random(10) * 2;
      text += syllables.substring(at, at + 2);
    }
    text += random(8) === 0 ? ". " : " ";
  }
  return text;
}

class Entry {
  constructor(word) { this.word = word; this.count = 1; this.left = null; this.right = null; }
}

function insert(tree, word) {
  if (tree === null) return new Entry(word);
  if (word === tree.word) tree.count++;
  else if (word < tree.word) tree.left = insert(tree.left, word);
  else tree.right = insert(tree.right, word);
  return tree;
}

const isLetter = (c) => c >= "a" && c <= "z";

function countWords(text) {
  let tree = null, word = "";
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (isLetter(c)) {
      word += c;
    } else {
      if (word !== "") tree = insert(tree, word);
      word = "";
    }
  }
  return tree;
}

function commonest(tree, best) {
  if (tree === null) return best;
  best = commonest(tree.left, best);
  if (tree.count > best.count) best = tree;
  return commonest(tree.right, best);
}

for (let size = 3; size > 0; size--) {
  const tree = countWords(makeText(20000));
  const best = commonest(tree, tree);
  console.log(best.word + " " + best.count);
}
