package mps

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
)

// Generate writes a set partitioning problem with Size rows. A dear column for each row makes it feasible.
func (p *problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	const columnsPerRow, largestSet, window, mostRows = 6, 6, 15, maxNames / 10
	rows, random := request.Size, rand.New(rand.NewPCG(request.Seed, 0))
	if rows < 1 || rows > mostRows {
		return component.File{}, component.BadInput("the number of rows is %d, but must lie between 1 and %d", rows, mostRows)
	}
	name := fmt.Sprintf("partition-%d-%d", rows, request.Seed)
	var head, columns, sides, bounds bytes.Buffer
	for i := range rows {
		fmt.Fprintf(&head, " E  r%d\n", i+1)
		fmt.Fprintf(&sides, "    rhs  r%d  1\n", i+1)
	}
	for j := range columnsPerRow * rows {
		offsets := []int{0}
		if j >= rows {
			offsets = random.Perm(min(window, rows))[:min(rows, 2+random.IntN(largestSet-1))]
		}
		fmt.Fprintf(&columns, "    x%d  cost  %d\n", j+1, 40+20*len(offsets)+random.IntN(40))
		for _, offset := range offsets {
			fmt.Fprintf(&columns, "    x%d  r%d  1\n", j+1, (j+offset)%rows+1)
		}
		fmt.Fprintf(&bounds, " BV bound  x%d\n", j+1)
	}
	content := fmt.Appendf(nil, "NAME %s\nROWS\n N  cost\n%sCOLUMNS\n%sRHS\n%sBOUNDS\n%sENDATA\n", name, &head, &columns, &sides, &bounds)
	return component.File{Name: name + ".mps", Content: content}, nil
}
