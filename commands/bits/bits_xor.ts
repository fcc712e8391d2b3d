import { logicCommand } from "./_logic.ts";

export default logicCommand({
  name: "bits xor",
  summary: "Keep the bits that are set in just one of two values.",
  examples: [{ about: "Flip the lowest bit", code: "[6 7] | bits xor 1", gives: "[7 6]" }],
  ints: (a, b) => a ^ b,
  bytes: (a, b) => a ^ b,
});
