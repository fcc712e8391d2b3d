import { command } from "../../engine/runtime/mod.ts";

export default command({ name: "format", summary: "Commands that write values as text.", io: [["nothing", "string"]] });
