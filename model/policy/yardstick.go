package policy

import (
	"sync"

	"spares/model/dist"
)

// A Yardstick prices any policy for one Problem in constant time. The inventory
// position y is uniform on r+1 … r+Q, and over it
//
//	on hand   = E max(y − X, 0)
//	waiting   = E max(X − y, 0)
//	fill rate = E min(B, max(y − X, 0)) / E B
//	orders    = D · E min(B, Q) / (Q · E B)
//
// It is exact while X spans fewer than 65,536 units, and within 0.1% beyond.
// It is safe for concurrent use.
type Yardstick struct {
	problem Problem
	batch   dist.Batch
	shelf   shelf
}

// Yardstick tabulates the problem's demand, in time proportional to its width.
func (p Problem) Yardstick() *Yardstick {
	y := released.Get().(*Yardstick)
	y.problem, y.batch = p, p.Batch()
	y.shelf.fill(p.Count(), y.batch)
	return y
}

var released = sync.Pool{New: func() any { return new(Yardstick) }}

// Release hands the yardstick's tables on to a later one, which is worth doing
// when planning many parts. It must not be used afterwards. It may be nil.
func (y *Yardstick) Release() {
	if y != nil {
		released.Put(y)
	}
}

// Price returns what the policy does. OrderQty ≥ 1.
func (y *Yardstick) Price(p Policy) Outcome {
	sum, q := y.shelf.sum(p.ReorderPoint+1, p.ReorderPoint+1+p.OrderQty), float64(p.OrderQty)
	mean := amounts{sum.onHand / q, sum.waiting / q, sum.missed / q}
	return y.problem.outcome(mean, y.problem.Rate*y.batch.Covered(p.OrderQty)/q)
}

// ReorderPointFor returns the least reorder point, from −1, at which orders of
// that size meet the fill rate, which is below 1.
func (y *Yardstick) ReorderPointFor(orderQty int, fillRate float64) int {
	return leastWhere(-1, y.shelf.top(), func(r int) bool {
		return meets(y.shelf.sum(r+1, r+1+orderQty), orderQty, fillRate)
	})
}

// meets allows for rounding, so that 19 units of 20 meet 95%.
func meets(sum amounts, positions int, fillRate float64) bool {
	return sum.missed <= float64(positions)*(1-fillRate+1e-12)
}

// Meets reports whether the outcome reaches the fill rate.
func (o Outcome) Meets(fillRate float64) bool {
	return meets(amounts{missed: 1 - o.FillRate}, 1, fillRate)
}
