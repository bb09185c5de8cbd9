int a;
<<<<<<< ours
int b;
=======
int c;
>>>>>>> theirs
//== refused
2:1: unresolved merge conflict marker
