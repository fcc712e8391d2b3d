import assert from "node:assert/strict";
import { cFunction, cString, IS_LINUX } from "../engine/platform/posix/libc.ts";
import { nu, nuts, Scratch, testUnless } from "./support/nuts.ts";

const setxattr = cFunction("setxattr", ["buffer", "buffer", "buffer", "usize", "i32"], "i32");
const getxattr = cFunction("getxattr", ["buffer", "buffer", "buffer", "usize"], "i32");
const NAME = cString("user.colour");

function paint(path: string) {
  return setxattr(cString(path), NAME, cString("red"), 3n, 0) === 0;
}

function colourOf(path: string) {
  const value = new Uint8Array(16);
  const length = getxattr(cString(path), NAME, value, 16n);
  return length < 0 ? undefined : new TextDecoder().decode(value.subarray(0, length));
}

function hasAttributes() {
  using scratch = new Scratch();
  return IS_LINUX && paint(scratch.work);
}

testUnless(
  !hasAttributes() && "the disk keeps no extended attributes",
  "cp keeps extended attributes only when asked to",
  async () => {
    using scratch = new Scratch({ "in/file": "1" });
    const { work } = scratch;
    for (const path of ["in", "in/file"]) paint(`${work}/${path}`);
    Deno.chmodSync(`${work}/in/file`, 0o444);
    await nu("cp -r in plain; cp -r --preserve [context] in labelled; cp -r --preserve [mode xattr] in kept", {
      cwd: work,
    });
    const colours = ["plain/file", "labelled/file", "kept", "kept/file"].map((path) => colourOf(`${work}/${path}`));
    assert.deepEqual(colours, [undefined, undefined, "red", "red"]);
    assert.equal(Deno.statSync(`${work}/kept/file`).mode! & 0o777, 0o444);
  },
);

Deno.test("under the sandbox, cp copies the content and warns of the attributes", async () => {
  const flags = ["-n", "--sandbox", "--allow-read=.", "--allow-write=."];
  const { stdout, stderr } = await nuts([...flags, "-c", "cp --preserve [xattr] a b; open b"], { files: { a: "1" } });
  assert.equal(stdout.trim(), "1");
  assert.match(stderr, /unsupported_attribute/);
});
