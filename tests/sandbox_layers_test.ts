// Each layer on its own, and kernels that lack something. These run the engine from source.
import fc from "fast-check";
import assert from "node:assert/strict";
import type { Grants } from "../engine/host/grants.ts";
import { allows, mapRules } from "../engine/sandbox/grants.ts";
import { parseOptions } from "../engine/sandbox/outside/options.ts";
import { resolveGrants } from "../engine/sandbox/outside/resolve_grants.ts";
import { NuError } from "../engine/values/mod.ts";
import { Place, WHY_NO_LANDLOCK } from "./support/sandbox.ts";
import { testUnless } from "./support/nuts.ts";

const sh = (line: string) => `^sh -c '${line}' | complete | get exit_code | $in == 0`;

function grantsOf(flags: string, outer?: Grants) {
  const options = parseOptions(flags.split(" ").map((flag) => flag.split("=") as [string, string]), []);
  return resolveGrants({ ...options, cwd: "/", variables: {}, home: "/", executable: "" }, outer);
}

testUnless(WHY_NO_LANDLOCK, "without the host's checks, Deno, the kernel and the supervisor still refuse", async () => {
  using place = new Place();
  place.link("../private/key", "data/link");
  place.link("../private", "out/door");
  const flags = "--allow-read=data --deny-read=data/keys --allow-write=out --allow-run=true";
  const { stdout, stderr } = await place.supervise(flags, { entry: "tests/fixtures/sandbox/unguarded.ts" });
  assert.ok(stdout, stderr);
  const byLayer = Object.groupBy(Object.entries<string>(JSON.parse(stdout)), ([, layer]) => layer);
  assert.deepEqual(
    Object.fromEntries(Object.entries(byLayer).map(([layer, all]) => [layer, all!.map(([name]) => name)])),
    {
      allowed: ["read a grant", "write a grant", "chmod a grant", "ask for a granted program"],
      Deno: ["read outside", "read a denial", "write outside", "listen", "start a program", "load a library"],
      kernel: ["read through a link", "write through a link", "chmod through a link"],
      supervisor: [
        "ask for another program",
        "ask for a redirection outside",
        "ask for a source outside",
        "ask to signal the supervisor",
        "ask for a wider sandbox",
      ],
      hidden: ["a variable"],
    },
  );
});

Deno.test("no example ends in a raw error under --sandbox", async () => {
  using place = new Place();
  const { stdout, stderr } = await place.supervise("--sandbox", { entry: "tests/fixtures/sandbox/examples.ts" });
  assert.match(stdout, /"count":\d{3}/, stderr);
  assert.deepEqual(JSON.parse(stdout.trim().split("\n").at(-1)!).raw, []);
});

Deno.test("without Landlock scripts run, and programs only if trusted", async () => {
  using place = new Place();
  await place.expectWithout({ abi: 0 }, "--allow-read=data --allow-run=cat", {
    "open data/a.txt": '"one"',
    "open private/key": "denied",
    "^cat data/a.txt": "denied",
    "try { ^cat data/a.txt } catch {|e| $e.msg =~ Landlock and $e.rendered =~ '--trust-programs' }": "true",
  });
  await place.expectWithout({ abi: 0 }, "--allow-run=cat --trust-programs", {
    "^cat private/key": '"hidden"',
    "open private/key": "denied",
    "^sh -c true": "denied",
  });
});

testUnless(WHY_NO_LANDLOCK, "an older kernel confines no less", async () => {
  using place = new Place();
  const outsider = place.spawn("sleep", ["600"]);
  const flags = "--allow-run=sh --allow-read=. --allow-write=. --deny-read=data/keys --deny-write=out/old.txt";
  const refusals = Object.fromEntries(
    ["cat data/keys/id", "ls data/keys", "mv data/keys data/open", "mv data moved", "echo x > out/old.txt"]
      .concat("rm out/old.txt", "chmod 0 out/old.txt", `kill -0 ${outsider.pid}`).map((line) => [sh(line), "false"]),
  );
  const works = { [sh("cat data/a.txt out/old.txt > private/new")]: "true" };
  const asked = [sh("sleep 9 & kill $!"), sh("chmod 600 private/key")];
  try {
    for (const listeners of [true, false]) {
      const answers = Object.fromEntries(
        asked.map((code) => [code.replace("sleep 9", "sleep 9 >&- 2>&-"), `${listeners}`]),
      );
      await place.expectWithout({ abi: 3, mounts: false, listeners }, flags, { ...refusals, ...works, ...answers });
    }
  } finally {
    outsider.kill();
    await outsider.output();
  }
});

Deno.test("hosts are matched as Deno matches them", () => {
  const grants = grantsOf("--allow-net=*.a.test,B.test:80,10.0.0.0/8,[::1],fd00::/8,:5 --deny-net=no.a.test,10.9.9.9");
  const granted = "a.test:1 x.y.a.test:443 b.test.:80 10.1.2.3:1 [::1]:2 [fd12::3]:4 localhost:5 [::ffff:10.0.0.1]:1";
  const refused = "xa.test:1 no.a.test:1 b.test:81 11.0.0.1:1 10.9.9.9:1 [::ffff:10.9.9.9]:1 [::2]:2 localhost:6";
  for (const host of granted.split(" ")) assert.ok(allows(grants, "net", host), host);
  for (const host of refused.split(" ")) assert.ok(!allows(grants, "net", host), host);
});

Deno.test("a flag that makes no sense is refused", () => {
  const flags = "--allow-read= --allow-read=a, --allow-net=http://a.test --allow-net=a.test:99999 --allow-sys=all " +
    "--timeout=5 --timeout=0sec --max-memory=1parsec --audit= --sandbox=false --deny-read=*.env " +
    "--deny-write=/tmp/**/keys --deny-read=key[12] --deny-read={a,b} --deny-read=$HOME/.ssh --deny-read=~other/key " +
    "--deny-run=python* --deny-env=*_TOKEN --deny-net=*.a.* --deny-net=unix:/run/*.sock --allow-read=*.csv --deny-read=~";
  for (const flag of flags.split(" ")) assert.throws(() => grantsOf(flag), NuError, flag);
  assert.deepEqual(grantsOf("--allow-read=/no,,such,/none").rules.read.allow, ["/no,such", "/none"]);
});

Deno.test("whatever an inner sandbox allows, the outer one does", () => {
  const path = fc.array(fc.constantFrom("a", "b"), { maxLength: 3 }).map((parts) => ["/nowhere", ...parts].join("/"));
  const rule = fc.record({ allow: fc.array(path, { maxLength: 3 }), deny: fc.array(path, { maxLength: 2 }) });
  const property = fc.property(rule, rule, path, (outerRule, innerRule, target) => {
    const request = (read: typeof outerRule) => ({
      rules: mapRules((name) => name === "read" ? read : { allow: [], deny: [] }),
      cwd: "/",
      variables: {},
      home: "/",
      executable: "",
    });
    const outer = resolveGrants(request(outerRule));
    const allow = innerRule.allow.filter((entry) => allows(outer, "read", entry));
    return !allows(resolveGrants(request({ ...innerRule, allow }), outer), "read", target) ||
      allows(outer, "read", target);
  });
  fc.assert(property, { seed: 4, numRuns: 2000 });
});
