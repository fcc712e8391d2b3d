import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { linuxMachine } from "./_linux.ts";

export default command({
  name: "sys temp",
  summary: "Read the temperature sensors, in degrees Celsius.",
  io: [["nothing", "table"]],
  examples: [{ about: "Find what is running hot", code: "sys temp | where temp > 80" }],
  run(_args, _input, call) {
    const machine = linuxMachine(call);
    return machine.names("/sys/class/hwmon").sort().flatMap((chip) => {
      const folder = `/sys/class/hwmon/${chip}`;
      const sensors = machine.names(folder).flatMap((file) => /^(temp\d+)_input$/.exec(file)?.[1] ?? []).sort();
      return sensors.map((sensor) => {
        const degrees = (kind: string): number | null => {
          const text = machine.text(`${folder}/${sensor}_${kind}`);
          return text ? Number(text) / 1000 : null;
        };
        const unit = `${machine.text(`${folder}/name`) ?? chip} ${machine.text(`${folder}/${sensor}_label`) ?? sensor}`;
        return Rec.of({
          unit,
          temp: degrees("input"),
          high: degrees("highest") ?? degrees("input"),
          critical: degrees("crit"),
        });
      });
    });
  },
});
