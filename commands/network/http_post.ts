import { sendingCommand } from "./_http/sending.ts";

export default sendingCommand({
  name: "http post",
  summary: "Send data to a URL with POST.",
  examples: [
    {
      about: "Send a record as JSON",
      code: "{item: bolt} | http post --content-type application/json https://example.com/orders",
      parseOnly: true,
    },
    {
      about: "Upload a file in a form",
      code: "http post -t multipart/form-data https://example.com/photos {photo: (open --raw cat.png | into binary)}",
      parseOnly: true,
    },
  ],
});
