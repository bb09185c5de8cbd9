class Pasted {
  int a = 1;
}
//== refused
2:10: syntax error: invisible character U+00A0
