int a = ODD(1) 2
/* *INDENT-OFF* */
  3;
int b[] = {1,2,   3};
/* *INDENT-ON* */
int c=1;
//== contains
{1,2,   3}
//== contains
int c = 1;
//== unread
1-3
