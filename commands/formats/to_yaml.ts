import { toYamlCommand } from "./_yaml/to_command.ts";

export default toYamlCommand({ name: "to yaml" });
