package linkcut_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/planemsf/planemsf/linkcut"
)

func Example() {
	f := linkcut.New(4)
	err := errors.Join(
		f.Link(0, 1), f.Link(1, 2), f.Link(2, 3),
		f.SetWeight(1, 30), f.SetWeight(2, 10),
	)
	if err != nil {
		log.Fatal(err)
	}
	heaviest, _ := f.PathMax(0, 3)
	lightest, _ := f.PathMin(0, 3)
	fmt.Println("heaviest", heaviest, "lightest", lightest, "root", f.Root(0))

	if err := f.Cut(1, 2); err != nil {
		log.Fatal(err)
	}
	fmt.Println("connected", f.Connected(0, 3), "root", f.Root(0))
	// Output:
	// heaviest 1 lightest 2 root 3
	// connected false root 1
}
