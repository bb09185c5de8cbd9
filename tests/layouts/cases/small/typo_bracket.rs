fn f() {
    let a=1;
    g(a;
}
//== refused
3:8: syntax error: missing `)`
