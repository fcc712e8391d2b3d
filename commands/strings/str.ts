import { command } from "../../engine/runtime/mod.ts";

export default command({ name: "str", summary: "Commands that work on strings.", io: [["nothing", "string"]] });
