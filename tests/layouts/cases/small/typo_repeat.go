package a

func f() {
  a:=1
  report(a a)
}
//== refused
5:12: syntax error: unexpected `a`
