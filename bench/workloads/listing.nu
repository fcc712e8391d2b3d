ls tree/**/* | where type == file | length
