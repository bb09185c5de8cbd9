grammar Tide;

tide
: 'high' NUMBER ?
      | 'low' level=NUMBER
  ;
//== formatted
grammar Tide;

tide
    : 'high' NUMBER ?
    | 'low' level = NUMBER
    ;
