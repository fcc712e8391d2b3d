rm --force sales.db
open sales.csv | into sqlite sales.db
open sales.db | query db "select sum(units) as units from main" | get 0.units
