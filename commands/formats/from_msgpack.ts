import { command } from "../../engine/runtime/mod.ts";
import { OBJECTS_FLAG, readMsgpack } from "./_msgpack.ts";
import { byteChunks } from "./_reading.ts";

export default command({
  name: "from msgpack",
  summary: "Read MessagePack.",
  details: "Timestamps become dates. Any other extension is an error, and so is a map's key that is not a string.",
  io: [["binary", "any"]],
  flags: { objects: OBJECTS_FLAG },
  examples: [
    { about: "Read a list", code: "0x[92 07 c3] | from msgpack", gives: "[7 true]" },
    { about: "Read several values", code: "0x[07 a1 78] | from msgpack --objects", gives: "[7 x]" },
  ],
  run: ({ objects }, input, call) => readMsgpack(byteChunks(input), objects, call),
});
