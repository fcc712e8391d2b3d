let total = 0;
for (let n = 1; n <= 100_000; n++) {
  total +=
    `  Item number ${n} of the Lot  `.trim().toLowerCase().replaceAll(" ", "-").split("-").reverse().join("_").length;
}
console.log(String(total));
