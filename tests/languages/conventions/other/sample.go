package harbour

// #include <math.h>
import "C"

import (
	"example.com/boxes"
	crates "example.com/crates/v2"

	"fmt" // why
	"os"
)

func total(a int, b int) int {
	sizes := []int{10, 2}
	fmt.Fprint(os.Stdout, boxes.Of(sizes), crates.All)
	return sum(
		a,
		b,
	)
}
