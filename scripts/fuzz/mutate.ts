/** A whole number below a bound. */
export type Random = (bound: number) => number;

/** Xorshift: the same seed gives the same run. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

const MAX_LENGTH = 4096;

/** One of the samples with a few changes: bytes cut, flipped or repeated, and words or parts of others put in. */
export function mutate(samples: readonly Uint8Array[], words: readonly Uint8Array[], random: Random): Uint8Array {
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const partOf = (bytes: ArrayLike<number>): number[] => {
    const start = random(bytes.length + 1);
    return Array.from(bytes).slice(start, start + 1 + random(24));
  };
  let bytes = [...pick(samples)];
  for (let changes = 1 + random(1 + random(6)); changes > 0; changes--) {
    const at = random(bytes.length + 1);
    const [removed, added] = pick<() => [number, Iterable<number>]>([
      () => [1 + random(4), []],
      () => [random(8) === 0 ? bytes.length : 1, []],
      () => [1, [bytes[at] ^ 1 << random(8)]],
      () => [0, pick(words)],
      () => [random(3), pick(words)],
      () => [random(8), partOf(pick(samples))],
      () => [0, new Array(1 + random(random(20) === 0 ? 400 : 3)).fill(partOf(bytes)).flat()],
    ])();
    bytes = [...bytes.slice(0, at), ...added, ...bytes.slice(at + removed)].slice(0, MAX_LENGTH);
  }
  return Uint8Array.from(bytes);
}

/** The bytes cut at random places, as a pipe might deliver them. */
export function chop(bytes: Uint8Array, random: Random): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) chunks.push(bytes.slice(start, start += 1 + random(12)));
  return chunks;
}
