def total( a, b ):
	sum = a + b
	if sum > 10:
		sum = clamp( sum, "low" )
		report( a, b )
	else:
		report( b, a )
	return sum + 1

