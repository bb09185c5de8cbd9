class Broken {
  String s="港"; int a=1 }
//== refused
2:24: syntax error: missing `;`
