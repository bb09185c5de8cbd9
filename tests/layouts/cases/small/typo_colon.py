a=1
if a
    a = 2
//== refused
2:1: syntax error: cannot parse the code that starts at `if`
