open sales.csv | join (open products.csv) product | where maker == maker7 | length
