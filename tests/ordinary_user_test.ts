// What root's rights would hide. Where the tests run as root, these also run as another user.
import assert from "node:assert/strict";
import { NUTS } from "./support/nuts.ts";
import { sandboxTest } from "./support/sandbox.ts";

sandboxTest("read-only files and folders are copied whole", async (place) => {
  const code = `
    ^chmod 444 data/a.txt data/keys/id; ^chmod 555 data/keys
    cp data/a.txt single; cp --recursive data tree; cp --recursive --preserve [mode] data kept
    print ([single tree/keys/id kept/keys/id] | each { open --raw $in } | to nuon) (ls --long single).0.mode
    ^chmod -R u+w .`;
  assert.deepEqual(await place.finish(place.spawn(NUTS, ["-n", "-c", code])), {
    stdout: "[one, hidden, hidden]\nr--r--r--\n",
    stderr: "",
    status: 0,
  });
});
