import re
pattern = re.compile(r"(.*?) (.*?) (.*?) (.*?) (.*)")
print(sum(pattern.match(line)[4] == "404" for line in open("access.log")))
