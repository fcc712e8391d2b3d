open sales.csv | select region product units | uniq | length
