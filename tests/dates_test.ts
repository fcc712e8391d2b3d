import "../engine/platform/portable/source_modules.ts";
import fc from "fast-check";
import assert from "node:assert/strict";
import { readSpelling } from "../engine/lib/dates/spellings.ts";
import { readPattern } from "../engine/lib/dates/strptime.ts";
import { readWords } from "../engine/lib/dates/words.ts";
import { DATE_LAYOUTS, dateLayoutByIntl } from "../engine/runtime/locale.ts";
import { formatDate } from "../engine/values/date_text.ts";
import { DateTime, NuError } from "../engine/values/mod.ts";

const RUNS = { seed: 7, numRuns: 300 };

/** Whole seconds from the year 1001 to 9892, at any quarter-hour offset. */
const dates = fc.tuple(fc.bigInt(-30_500_000_000n, 250_000_000_000n), fc.integer({ min: -48, max: 56 }))
  .map(([seconds, quarters]) => new DateTime(seconds * 1_000_000_000n, quarters * 900));

function assertReadsBack(patterns: string[], read: (text: string, pattern: string) => DateTime | undefined) {
  fc.assert(
    fc.property(dates, (date) => {
      for (const pattern of patterns) {
        assert.equal(read(formatDate(date, pattern), pattern)?.toRfc3339(), date.toRfc3339(), pattern);
      }
    }),
    RUNS,
  );
}

Deno.test("a pattern reads back what it writes", () => {
  assertReadsBack(
    ["%+", "%J%Q%z", "%G %V %u %r %:z", "%Y %U %a %T %z", "%Y %W %w %T %z", "%C%y %j %k %M %S %z", "%A %v %T%.f %z"],
    (text, pattern) => readPattern(text, pattern),
  );
});

Deno.test("the usual spellings are read without a pattern", () => {
  assertReadsBack(
    ["%+", "%F %T %z", "%JT%Q%z", "%a, %d %b %Y %T %z", "%B %-d, %Y %r %:z", "%a %b %e %T %z %Y", "%d/%b/%Y:%T %z"],
    (text) => readSpelling(text, () => assert.fail(`${text} is not ambiguous`)),
  );
});

Deno.test("no text makes a date reader throw a JavaScript exception", () => {
  const pieces = "0 7 12 31 2031 99999 999999999 - / : . , T Z +05:30 pm Jul Friday ago in at next week years days é";
  const texts = fc.array(fc.constantFrom(" ", " ", ...pieces.split(" ")), { maxLength: 10 }).map((all) => all.join(""));
  fc.assert(
    fc.property(texts, (text) => {
      for (
        const read of [() => readSpelling(text, () => {}), () => readWords(text), () => readPattern(text, "%Y %j")]
      ) {
        try {
          assert.doesNotMatch(read()?.toRfc3339() ?? "", /NaN/);
        } catch (thrown) {
          if (!(thrown instanceof NuError)) throw thrown;
        }
      }
    }),
    { ...RUNS, numRuns: 2000 },
  );
});

Deno.test("the listed date layouts are those that Intl gives", () => {
  for (const [layout, tags] of Object.entries(DATE_LAYOUTS)) {
    for (const tag of tags.split(" ")) assert.equal(dateLayoutByIntl(tag), layout, tag);
  }
});
