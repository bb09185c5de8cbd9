package a

func f() {
  report(new(h(1)), func() {
    b:=1
  })
}
//== contains
report(new(h(1)), func() {

//== contains
b := 1
//== unread
4, 6
