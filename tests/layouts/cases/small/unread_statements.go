package a

func f(a int) {
  p := new(  42)
  if b := a+1; b > 0 {
    report(a,b)
  }
}
//== contains
new(  42)
//== contains
b := a + 1
//== contains
report( a, b )
//== unread
4
