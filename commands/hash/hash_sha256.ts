import { digestCommand } from "./_digest.ts";

export default digestCommand({
  name: "hash sha256",
  summary: "Compute the SHA-256 digest of text or bytes.",
  examples: [
    { about: "Make a short fingerprint", code: "'' | hash sha256 | str substring 0..7", gives: "'e3b0c442'" },
    { about: "Get the digest as bytes", code: "'nuts' | hash sha256 --binary | bytes length", gives: "32" },
  ],
  algorithm: "sha256",
});
