open sales.yaml | get units | math sum
