class A {
  int b=1 int c;
}
//== refused
2:10: syntax error: missing `;`
