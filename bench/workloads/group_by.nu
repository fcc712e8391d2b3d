open sales.csv
| group-by region --to-table
| each {|group| $"($group.region) ($group.items.units | math sum)" }
| sort
| str join "\n"
