open sales.json | where units > 10 | to json --raw | str length
