class Broken {
  int a=1; /* b
}
//== refused
2:12: syntax error: this `/*` is never closed
