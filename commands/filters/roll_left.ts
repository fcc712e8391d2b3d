import { rollColumnsCommand } from "./_rolling.ts";

export default rollColumnsCommand({
  name: "roll left",
  summary: "Shift the columns left, so that the first becomes the last.",
  customInput: "base",
  examples: [{ about: "Shift the columns", code: "{x: 1, y: 2, z: 3} | roll left", gives: "{y: 2, z: 3, x: 1}" }],
  towardsStart: true,
});
