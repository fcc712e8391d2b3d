1..100_000
| each {|id| {id: $id, stock: {count: ($id mod 50), place: {shelf: ($id mod 7)}}} }
| update stock.count { $in + 1 }
| insert stock.place.bin {|row| $row.stock.count * $row.stock.place.shelf }
| upsert low {|row| $row.stock.count < 10 }
| where low
| get stock.place.bin
| math sum
