function total( a, b )
{
  let sum = a + b; sum = clamp( sum, "low" ); report( sum );
  if( sum > 10 )
  {
    sum = a + 1; report( a, b ); sum = b + 1;
  }
  return sum + 1;
}

