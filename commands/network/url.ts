import { command } from "../../engine/runtime/mod.ts";

export default command({ name: "url", summary: "Commands that work on URLs.", io: [["nothing", "string"]] });
