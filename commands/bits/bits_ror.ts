import { moveCommand } from "./_moves.ts";

export default moveCommand({
  name: "bits ror",
  summary: "Rotate bits to the right.",
  examples: [{ about: "Rotate within two bytes", code: "1 | bits ror 1 --number-bytes 2", gives: "0x8000" }],
  direction: "right",
  rotates: true,
});
