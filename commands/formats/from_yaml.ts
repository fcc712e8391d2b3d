import { fromYamlCommand } from "./_yaml/from_command.ts";

export default fromYamlCommand({ name: "from yaml" });
