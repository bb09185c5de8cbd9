grammar Manifest;

options {
    language = Java;
}

manifest
    : header entry * EOF
    ;

header
    : 'vessel' name = NAME flag ? ';'
    | 'unknown' ';'
    ;

entry
    : NUMBER unit ? NAME (',' NAME) * ';'
    | 'empty' NUMBER ? ';'
    | 'note' TEXT + ';'
    ;

unit
    : 'tons'
    | 'crates'
    ;

flag
    : '(' NAME + ')'
    ;

NUMBER
    : [0-9] + ('.' [0-9] +) ?
    ;

NAME
    : [A-Z] [a-z] *
    ;

TEXT
    : '"' ~["] * '"'
    ;

SPACE
    : [ \t\r\n] + -> skip
    ;
