import json
rows = json.load(open("sales.json"))
print(len(json.dumps([row for row in rows if row["units"] > 10], separators=(",", ":"))))
