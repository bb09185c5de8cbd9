def total( a, b ):
	if a > 1:
		if b > 2:
			report( a, b )

		# Otherwise there is nothing to say.
	return a + 1
//== unchanged
