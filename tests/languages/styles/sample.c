int total( int a, int b )
{
  int sum = a + b;
  if( sum > 10 )
  {
    sum = clamp( sum - 1, -1 );
  }
  report( a + b, sum == 2 );
  return sum;
}

