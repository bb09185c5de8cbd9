def f(a):
    a = 1
      a = 2
//== refused
3:7: syntax error: this indent matches no block
