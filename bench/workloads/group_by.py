import collections, csv
totals = collections.Counter()
for row in csv.DictReader(open("sales.csv")):
    totals[row["region"]] += int(row["units"])
print("\n".join(sorted(f"{region} {units}" for region, units in totals.items())))
