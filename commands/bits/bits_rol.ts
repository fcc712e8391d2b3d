import { moveCommand } from "./_moves.ts";

export default moveCommand({
  name: "bits rol",
  summary: "Rotate bits to the left.",
  examples: [{ about: "Swap the halves of a byte", code: "0xa5 | bits rol 4", gives: "0x5a" }],
  direction: "left",
  rotates: true,
});
