import { command } from "../../engine/runtime/mod.ts";

export default command({ name: "bytes", summary: "Commands that work on binary data.", io: [["nothing", "string"]] });
