class Ledger
{
  int Total( int a, int b )
  {
    int sum = a + b;
    if( sum > 10 )
    {
      sum = Clamp( sum, "low" );
    }
    return sum;
  }
}

