let longest = 0;
for (let start = 1; start <= 30000; start++) {
  let steps = 0;
  for (let n = start; n !== 1; steps++) n = n % 2 === 0 ? n / 2 : 3 * n + 1;
  longest = Math.max(longest, steps);
}
console.log(String(longest));
