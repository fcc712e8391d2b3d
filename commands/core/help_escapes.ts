import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

const ESCAPES = [
  ...[..."\"'\\/(){}$^#|~"].map((character) => [character, character]),
  ["a", "bell"],
  ["b", "backspace"],
  ["e", "escape"],
  ["f", "form feed"],
  ["n", "line feed"],
  ["r", "carriage return"],
  ["t", "tab"],
  ["u{X...}", "the character whose code point is X..., in one to six hex digits"],
];

export default command({
  name: "help escapes",
  summary: "List the escapes of double-quoted strings.",
  io: [["nothing", "table"]],
  examples: [{ about: "Look one up", code: "help escapes | where output == tab | get sequence", gives: "['\\t']" }],
  run: () => ESCAPES.map(([letters, output]) => Rec.of({ sequence: `\\${letters}`, output })),
});
