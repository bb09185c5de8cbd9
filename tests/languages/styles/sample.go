func total( a int, b int ) int {
  sum := a + b; sum = clamp( sum, "low" ); report( sum )
  if sum > 10 {
    sum = a + 1; report( a, b )
  }
  return sum + 1
}

