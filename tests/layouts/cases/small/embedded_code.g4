grammar Tide;

@parser::members {
  char close = '}';  // it's }
    String open = "{" ;
}

tide[int[]  levels] returns [String  s]
    : {ready( )}? <assoc=right> tide[new int[]{1,2}] NAME? # Rising
    |
    ;
    catch [Exception  e] {  }

mode INSIDE;

fragment SIGN
    : [\]  ,'(] -> pushMode(INSIDE), more
    ;
//== contains
{
  char close = '}';  // it's }
    String open = "{" ;
}
//== contains
[int[]  levels]
//== contains
{ready( )}?
//== contains
NAME ?
//== contains
[\]  ,'(]
