fun total( a: Int, b: Int ): Int
{
  var sum = a + b
  sum = clamp( sum, "low" )
  if( sum > 10 )
  {
    report( a, b )
  }
  return sum + 1
}

