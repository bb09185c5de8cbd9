a=1;
=======
b();
>>>>>>> topic
//== refused
2:1: unresolved merge conflict marker
