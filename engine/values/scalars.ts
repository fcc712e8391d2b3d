export class Duration {
  constructor(readonly ns: bigint) {}

  get kind(): "duration" {
    return "duration";
  }

  get ms(): number {
    return Number(this.ns) / 1e6;
  }

  static fromMs(ms: number): Duration {
    return new Duration(BigInt(Math.round(ms * 1e6)));
  }
}

export class Filesize {
  constructor(readonly bytes: bigint) {}

  get kind(): "filesize" {
    return "filesize";
  }
}

/** A file pattern. A `literal` one was quoted in the source, and so must not be expanded. */
export class Glob {
  constructor(readonly pattern: string, readonly literal: boolean = false) {}

  get kind(): "glob" {
    return "glob";
  }
}

/** Nanoseconds in each unit, largest first. */
export const DURATION_UNITS = {
  wk: 604_800_000_000_000n,
  day: 86_400_000_000_000n,
  hr: 3_600_000_000_000n,
  min: 60_000_000_000n,
  sec: 1_000_000_000n,
  ms: 1_000_000n,
  µs: 1_000n,
  ns: 1n,
} as const;

export type DurationUnit = keyof typeof DURATION_UNITS;

/** Bytes in each unit, under the spelling that is displayed. */
export const FILESIZE_UNITS = {
  B: 1n,
  kB: 10n ** 3n,
  MB: 10n ** 6n,
  GB: 10n ** 9n,
  TB: 10n ** 12n,
  PB: 10n ** 15n,
  EB: 10n ** 18n,
  KiB: 2n ** 10n,
  MiB: 2n ** 20n,
  GiB: 2n ** 30n,
  TiB: 2n ** 40n,
  PiB: 2n ** 50n,
  EiB: 2n ** 60n,
} as const;

export type FilesizeUnit = keyof typeof FILESIZE_UNITS;
