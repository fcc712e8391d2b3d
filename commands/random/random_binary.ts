import { command } from "../../engine/runtime/mod.ts";
import { ByteStream } from "../../engine/values/mod.ts";
import { askedLength, randomChunks } from "../../engine/lib/random/mod.ts";

export default command({
  name: "random binary",
  summary: "Make a stream of random bytes.",
  searchTerms: ["bytes", "noise"],
  io: [["nothing", "binary"]],
  required: { length: ["oneof<int, filesize>", "How many bytes."] },
  examples: [
    { about: "Make a key", code: "random binary 32 | bytes length", gives: "32" },
    { about: "Give the length as a size", code: "random binary 1KiB | bytes length", gives: "1024" },
  ],
  run({ length }, _, call) {
    const count = askedLength(length, call.spanOf("length"));
    return new ByteStream(randomChunks(count), "binary", count);
  },
});
