import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "semver",
  summary: "Work with semantic versions.",
  searchTerms: ["version"],
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "semver" }],
});
