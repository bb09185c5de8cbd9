const a=1;
const b = ;
//== refused
2:9: syntax error: nothing follows `=`
