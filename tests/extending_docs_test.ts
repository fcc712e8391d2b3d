// The examples of docs/plugins.md and docs/embedding.md. A block with a name is a file; the others run, and print
// what their `=>` comments say.
import assert from "node:assert/strict";
import { NUTS, Scratch, testUnless } from "./support/nuts.ts";
import { importing, NO_NUSHELL, NUSHELL, outputOf, PACKAGE_MODULE } from "./support/plugins.ts";

function examplesIn(page: string, scratch: Scratch) {
  const text = Deno.readTextFileSync(new URL(`../docs/${page}`, import.meta.url));
  const examples = [...text.matchAll(/^```(?:ts|nushell) ?(.*)\n([^]*?)^```/gm)].flatMap(([, file, written]) => {
    const code = importing(PACKAGE_MODULE, written);
    if (file) Deno.writeTextFileSync(`${scratch.work}/${file}`, code, { mode: 0o755 });
    return file ? [] : { code, expected: [...code.matchAll(/(?:#|\/\/) => (.*)/g)].map(([, line]) => line).join("\n") };
  });
  assert.ok(examples.length > 0);
  return examples;
}

for (const [name, shell] of [["Nutshell", NUTS], ["Nushell", NUSHELL]] as const) {
  testUnless(!shell && NO_NUSHELL, `docs/plugins.md, under ${name}`, async () => {
    using scratch = new Scratch();
    for (const { code, expected } of examplesIn("plugins.md", scratch)) {
      const printing = code.replace(/^(.*)\n# =>/gm, "print ($1)\n#");
      assert.equal(await outputOf(shell!, ["--plugin-config", "r.msgpackz", "-c", printing], scratch), expected);
    }
  });
}

Deno.test("docs/embedding.md", async () => {
  using scratch = new Scratch();
  for (const { code, expected } of examplesIn("embedding.md", scratch)) {
    Deno.writeTextFileSync(`${scratch.work}/main.ts`, code);
    assert.equal(await outputOf(Deno.execPath(), ["run", "-A", "main.ts"], scratch), expected);
  }
});

Deno.test("importing the module starts nothing, and needs no permission", async () => {
  using scratch = new Scratch({
    "main.ts": `import * as api from "${PACKAGE_MODULE}"; console.log(...Object.keys(api));`,
  });
  assert.equal(
    await outputOf(Deno.execPath(), ["run", "main.ts"], scratch),
    "ByteStream DateTime Duration Filesize ListStream NuError Rec Shell ShellError collect command itemsOf mapItems " +
      "servePlugin",
  );
});
