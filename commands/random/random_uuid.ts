import { command } from "../../engine/runtime/mod.ts";
import {
  DateTime,
  incompatibleParameters,
  incorrectValue,
  missingParameter,
  type Span,
} from "../../engine/values/mod.ts";
import { randomBelow } from "../../engine/lib/random/mod.ts";

/** From RFC 9562. */
const NAMESPACES = new Map([["dns", "10"], ["url", "11"], ["oid", "12"], ["x500", "14"]].map(
  ([name, digits]) => [name, `6ba7b8${digits}9dad11d180b400c04fd430c8`],
));
const NEEDS = new Map([[1n, ["mac"]], [3n, ["namespace", "name"]], [4n, []], [5n, ["namespace", "name"]], [7n, []]]);

/** Ticks of 100 ns from the start of the Gregorian calendar to 1970. */
const GREGORIAN_TICKS = 122_192_928_000_000_000n;

// The last stamps given out, so that ids made within one tick of the clock still differ and sort in order.
let lastTicks = 0n;
let lastOrdered = 0n;

export default command({
  name: "random uuid",
  summary: "Make a UUID.",
  details: "Version 4 is random, 7 sorts by time, 1 holds the time and a MAC address, and 3 and 5 hash a name.",
  searchTerms: ["guid", "id"],
  io: [["nothing", "string"]],
  flags: {
    version: ["int", "1, 3, 4 (the default), 5 or 7.", "v"],
    namespace: ["string", "For versions 3 and 5: dns, url, oid or x500.", "n"],
    name: ["string", "For versions 3 and 5: the name to hash.", "s"],
    mac: ["string", "For version 1: six bytes in hex, separated by colons.", "m"],
  },
  choices: { version: [...NEEDS.keys()].map(String), namespace: [...NAMESPACES.keys()] },
  examples: [
    { about: "A random id", code: "random uuid | str length", gives: "36" },
    {
      about: "The same name always gives the same id",
      code: "random uuid --version 5 --namespace dns --name www.example.com",
      gives: "'2ed6657d-e927-568b-95e1-2665a8aea6a2'",
    },
    { about: "Make one that sorts by time", code: "random uuid --version 7" },
    { about: "Make one from a network address", code: "random uuid --version 1 --mac 02:00:00:00:00:01" },
  ],
  run({ version = 4n, namespace, name, mac }, _, call) {
    const needs = NEEDS.get(version);
    if (!needs) throw incorrectValue("the version must be 1, 3, 4, 5 or 7", call.spanOf("version"));
    const flags = Object.entries({ namespace, name, mac });
    for (const [flag, value] of flags) {
      if (value !== undefined && !needs.includes(flag)) {
        throw incompatibleParameters(`version ${version} takes no --${flag}`, call.spanOf(flag));
      }
    }
    for (const [flag, value] of flags) {
      if (value === undefined && needs.includes(flag)) throw missingParameter(`--${flag}`);
    }
    if (version === 4n) return crypto.randomUUID();
    if (version === 7n) return uuidText(orderedDigits(), version);
    if (version === 1n) return uuidText(clockDigits(mac!, call.spanOf("mac")), version);
    const space = NAMESPACES.get(namespace!.toLowerCase());
    if (!space) throw incorrectValue("the namespace must be dns, url, oid or x500", call.spanOf("namespace"));
    const hash = call.host.platform.newDigest(version === 3n ? "md5" : "sha1");
    hash.update(Uint8Array.fromHex(space));
    hash.update(name!);
    return uuidText(hash.digest().toHex(), version);
  },
});

function hex(value: bigint, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}

function after(last: bigint, now: bigint): bigint {
  return now > last ? now : last + 1n;
}

function orderedDigits(): string {
  lastOrdered = after(lastOrdered, BigInt(Date.now()) << 12n);
  const stamp = hex(lastOrdered, 15);
  return `${stamp.slice(0, 12)}0${stamp.slice(12)}${hex(randomBelow(2n ** 64n), 16)}`;
}

function clockDigits(mac: string, span: Span): string {
  if (!/^[\da-f]{1,2}(:[\da-f]{1,2}){5}$/i.test(mac)) throw incorrectValue("must look like 0a:1b:2c:3d:4e:5f", span);
  lastTicks = after(lastTicks, DateTime.now().ns / 100n + GREGORIAN_TICKS);
  const ticks = hex(lastTicks, 16);
  const node = mac.toLowerCase().split(":").map((byte) => byte.padStart(2, "0")).join("");
  return ticks.slice(8) + ticks.slice(4, 8) + ticks.slice(0, 4) + hex(randomBelow(2n ** 16n), 4) + node;
}

/** The first 32 hex digits, with the version and the variant written over their bits. */
function uuidText(digits: string, version: bigint): string {
  const variant = "89ab"[parseInt(digits[16], 16) % 4];
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, `$1-$2-${version}$3-${variant}$4-$5`);
}
