import assert from "node:assert/strict";
import { nu } from "./support/nuts.ts";

/** The stream begins before the changes are made, and is read only after them. */
function watching(watch: string, changes: string, count: number): Promise<string> {
  const code =
    `${watch} | take ${count} | zip { ${changes}; 1..${count} } | each { first | values | compact | path basename | str join ' ' }
    | str join ', '`;
  return nu(code, { files: { "d/kept.txt": "a", "d/old": "", "d/gone": "", "d/inner/x": "" } });
}

Deno.test("watch reports the net effect of the changes", async () => {
  const changes = "'b' | save -f d/kept.txt; rm d/gone; mv d/old d/moved; touch d/inner/new";
  assert.equal(
    await watching("watch d --debounce 1sec", changes, 4),
    "Write kept.txt, Remove gone, Rename old moved, Create new",
  );
});

Deno.test("watch keeps to its pattern and its depth", async () => {
  const changes = "touch d/inner/deep.txt d/other; 'b' | save -a d/kept.txt";
  assert.equal(await watching("watch d --glob *.txt --recursive false", changes, 1), "Write kept.txt");
});

Deno.test("idx watch leaves out what the index does", async () => {
  const changes = "touch d/.hidden d/inner/skipped; mv d/old d/moved";
  assert.equal(await watching("idx init d; idx watch --ignore [inner]", changes, 2), "removed old, created moved");
});
