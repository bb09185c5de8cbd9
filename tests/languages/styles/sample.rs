fn total( a: u32, b: u32 ) -> u32
{
  let sum = a + b;
  if sum > 10
  {
    report( a, b );
  }
  show!( "{}", sum );
  clamp( sum, "low" )
}

