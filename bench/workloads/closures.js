const numbers = Array.from({ length: 1_000_000 }, (_, index) => index + 1);
console.log(String(numbers.map((n) => n * 3).filter((n) => n % 2 === 0).reduce((sum, n) => sum + n, 0)));
