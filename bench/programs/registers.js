const program = `set n ${Deno.args[0] ?? 600_000};set a 1;mul a 31;add a n;mod a 65521;add sum a;add n -1;jnz n -5`
  .split(";").map((line) => {
    const [op, target, word] = line.split(" ");
    return { op, target, word: Number.isNaN(Number(word)) ? word : Number(word) };
  });
const registers = { a: 0, n: 0, sum: 0 };
for (let at = 0; at >= 0 && at < program.length;) {
  const { op, target, word } = program[at];
  const old = registers[target];
  const value = typeof word === "number" ? word : registers[word];
  at += op === "jnz" && old !== 0 ? value : 1;
  if (op === "set") registers[target] = value;
  else if (op === "add") registers[target] = old + value;
  else if (op === "mul") registers[target] = old * value;
  else if (op === "mod") registers[target] = old % value;
}
console.log(registers.sum);
