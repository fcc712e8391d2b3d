open sales.csv | first 20_000 | collect | table --width 100 | lines | length
