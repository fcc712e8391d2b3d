import { moveCommand } from "./_moves.ts";

export default moveCommand({
  name: "bits shr",
  summary: "Shift bits to the right.",
  examples: [{ about: "Drop a hex digit", code: "0x[12 34] | bits shr 4", gives: "0x[01 23]" }],
  direction: "right",
  rotates: false,
});
