import { Machine } from "../../engine/host/machine.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { waitForSample } from "../../engine/host/process_rows.ts";

export default command({
  name: "sys cpu",
  summary: "Describe each processor.",
  flags: { long: ["switch", "Also measure how busy each is, which takes a moment.", "l"] },
  io: [["nothing", "table"]],
  examples: [
    { about: "Count the processors", code: "sys cpu | length" },
    {
      about: "Measure how busy the processors are",
      code: "sys cpu --long | get cpu_usage | math avg",
      parseOnly: true,
    },
  ],
  run({ long }, _input, call) {
    const machine = call.host.use(Machine);
    const before = machine.processors();
    if (long) waitForSample(400);
    const details = machine.optionalText("/proc/cpuinfo") ?? "";
    const detail = (name: string): string | undefined => new RegExp(`^${name}\\s*: (.*)`, "m").exec(details)?.[1];
    const load = machine.loadAverages().map((average) => average.toFixed(2)).join(", ");
    return (long ? machine.processors() : before).map(({ model, speed, times }, index) => {
      const row = Rec.of({
        name: `cpu${index}`,
        brand: model.trim(),
        vendor_id: detail("vendor_id") ?? "",
        freq: BigInt(Math.trunc(speed || Number(detail("cpu MHz") ?? 0))),
        load_average: load,
      });
      return long ? row.with("cpu_usage", busyPercent(before[index]?.times ?? times, times)) : row;
    });
  },
});

function busyPercent(before: Readonly<Record<string, number>>, after: Readonly<Record<string, number>>): number {
  const total = Object.keys(after).reduce((sum, state) => sum + after[state] - before[state], 0);
  return total > 0 ? Math.round(1000 * (1 - (after.idle - before.idle) / total)) / 10 : 0;
}
