int f( { ) = ;
//== refused
1:8: syntax error: cannot parse the code that starts at `{`
