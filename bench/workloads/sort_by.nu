open sales.csv | sort-by product price id | last | get id
