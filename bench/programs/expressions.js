function build(depth, seed) {
  if (depth === 0) return seed % 3 === 0 ? { kind: "variable", name: "x" } : { kind: "number", value: seed % 10 };
  return {
    kind: ["add", "subtract", "multiply"][seed % 3],
    left: build(depth - 1, (seed * 17 + 1) % 1009),
    right: build(depth - 1, (seed * 29 + 2) % 1009),
  };
}

function evaluate(node, names) {
  if (node.kind === "number") return node.value;
  if (node.kind === "variable") return names[node.name];
  const a = evaluate(node.left, names);
  const b = evaluate(node.right, names);
  return (node.kind === "add" ? a + b : node.kind === "subtract" ? a - b + 10007 : a * b) % 10007;
}

const tree = build(13, 5);
let total = 0;
for (let x = Number(Deno.args[0] ?? 300); x > 0; x--) total += evaluate(tree, { x });
console.log(total);
