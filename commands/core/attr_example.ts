import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

export default command({
  name: "attr example",
  summary: "Add an example to a command's help.",
  details: "`run-tests --examples` checks each one that has a result.",
  io: [["nothing", "record<description: string, example: string>"]],
  required: { description: ["string", "What it shows."], example: ["oneof<block, string>", "The code."] },
  flags: { result: ["any", "What the code gives."] },
  isConst: true,
  examples: [{
    about: "Document a command",
    code: '@example "Double four" { twice 4 } --result 8\ndef twice [n] { $n * 2 }\ntwice 4',
    gives: "8",
  }],
  run({ description, example, result }) {
    const record = Rec.of({ description, example });
    return result === undefined ? record : record.with("result", result);
  },
});
