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

func ExampleForest_Parent() {
	f := linkcut.New(2)
	if err := f.Link(1, 0); err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Parent(1))
	_, ok := f.Parent(0)
	fmt.Println(ok)
	// Output:
	// 0 true
	// false
}

// The root 0 has the child 1, which has the children 2 and 3.
func ExampleForest_LCA() {
	f := linkcut.New(4)
	if err := errors.Join(f.Link(1, 0), f.Link(2, 1), f.Link(3, 1)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.LCA(2, 3))
	fmt.Println(f.LCA(2, 0))
	// Output:
	// 1 true
	// 0 true
}
