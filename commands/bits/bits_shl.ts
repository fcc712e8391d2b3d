import { moveCommand } from "./_moves.ts";

export default moveCommand({
  name: "bits shl",
  summary: "Shift bits to the left.",
  examples: [{ about: "Multiply by 16", code: "3 | bits shl 4", gives: "48" }],
  direction: "left",
  rotates: false,
});
