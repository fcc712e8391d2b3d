import { logicCommand } from "./_logic.ts";

export default logicCommand({
  name: "bits and",
  summary: "Keep the bits that are set in both values.",
  examples: [{ about: "Mask a mode", code: "0o754 | bits and 0o070", gives: "0o050" }],
  ints: (a, b) => a & b,
  bytes: (a, b) => a & b,
});
