import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

export default command({
  name: "scope engine-stats",
  summary: "Count what the shell has parsed.",
  io: [["nothing", "any"]],
  examples: [{ about: "Count the modules", code: "module a {}; (scope engine-stats).num_modules > 0", gives: "true" }],
  run: (_, __, { engine: { program }, env }) =>
    Rec.of({
      source_bytes: BigInt(program.files.reduce((total, file) => total + file.bytes.length, 0)),
      num_vars: BigInt(program.variables.length),
      num_decls: BigInt(program.decls.length),
      num_blocks: BigInt(program.blocks.length),
      num_modules: BigInt(program.modules.length),
      num_env_vars: BigInt(env.entries().length),
    }),
});
