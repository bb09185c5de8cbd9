class Torn {
<<<<<<< ours
  int a=1;
=======
  int a=2;
>>>>>>> theirs
}
//== refused
2:1: unresolved merge conflict marker
