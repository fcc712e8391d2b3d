import { command } from "../../engine/runtime/mod.ts";

export default command({ name: "hash", summary: "Commands that compute digests.", io: [["nothing", "string"]] });
