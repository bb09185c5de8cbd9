class Box[T  = int]:
    def f(self):
        lazy import  json
        return report(a +
c)
//== contains
class Box[T  = int]:
//== contains
        lazy import  json

//== contains
report( a +
//== unread
1, 3
