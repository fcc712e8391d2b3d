// `use std/assert` loads this file, so the work is in another.
import { lazy } from "../../engine/base/mod.ts";
import { command } from "../../engine/runtime/mod.ts";

const contrast = lazy("engine/render/contrast.ts");

export default command({
  name: "internal contrast",
  summary: "Give the record of an error that sets two values side by side.",
  details: "This is part of `std/assert`. Its input is `[left right left-metadata right-metadata]`.",
  isHidden: true,
  io: [["list<any>", "record"]],
  required: { fault: ["string", "What is wrong."], message: ["any", "The caller's own words, or null."] },
  flags: { differences: ["switch", "Where the values are large, add the path to each difference.", "d"] },
  examples: [{
    about: "Label two values",
    code: "[1 two (metadata 1) (metadata 2)] | internal contrast unlike null | get labels.text",
    gives: "['left: 1', 'right: \"two\"']",
  }],
  run: ({ fault, message, differences }, input, call) =>
    contrast().contrast(input, fault, message, differences, call.config),
});
