class A { companion object { val a = 1 } }
fun f(a: Int) {
  val b=1
  get("/a") {
    report(a,1)
  }
  val text = $$"""{ "${ }"  a+b """
  val quoted = """a="b"""""
  report(a,2)
}
//== contains
val b = 1

//== contains
report( a, 1 )
//== contains
  a+b """
//== contains
report( a, 2 )
//== unread
1, 7-8
