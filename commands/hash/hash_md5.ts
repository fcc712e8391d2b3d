import { digestCommand } from "./_digest.ts";

export default digestCommand({
  name: "hash md5",
  summary: "Compute the MD5 digest of text or bytes.",
  examples: [{ about: "Hash nothing", code: "'' | hash md5", gives: "'d41d8cd98f00b204e9800998ecf8427e'" }],
  algorithm: "md5",
});
