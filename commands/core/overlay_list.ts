import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

export default command({
  name: "overlay list",
  summary: "List the overlays: the hidden ones, and then the active ones from the bottom up.",
  io: [["nothing", "table<name: string, active: bool>"]],
  examples: [{
    about: "Name the top overlay",
    code: "overlay new camp; overlay list | last | get name",
    gives: '"camp"',
  }],
  run: (_, __, { env }) => [
    ...env.shelved.map(({ overlay }) => Rec.of({ name: overlay, active: false })),
    ...env.layers.map(({ overlay }) => Rec.of({ name: overlay, active: true })),
  ],
});
