const rows = JSON.parse(Deno.readTextFileSync("sales.json"));
console.log(String(JSON.stringify(rows.filter((row) => row.units > 10)).length));
