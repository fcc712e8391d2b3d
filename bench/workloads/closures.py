print(sum(n for n in (n * 3 for n in range(1, 1_000_001)) if n % 2 == 0))
