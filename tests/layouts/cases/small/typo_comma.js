const a = {
  b: 1
  c: 2
};
//== refused
2:7: syntax error: missing `,`
