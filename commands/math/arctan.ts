import { angleCommand } from "./_elementwise.ts";

export default angleCommand({
  name: "math arctan",
  summary: "Give the angle whose tangent is each number.",
  examples: [{ about: "The angle of a one-in-one slope", code: "1 | math arctan --degrees", gives: "45.0" }],
  angle: "gives",
  apply: Math.atan,
});
