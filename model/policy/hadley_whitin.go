package policy

import (
	"math"

	"spares/model/dist"
)

// A Step is one round of the Hadley–Whitin iteration.
type Step struct {
	OrderQty     float64 // Q going in
	Risk         float64 // hQ/(kD), the chance of a shortage in a cycle that is worth running
	ReorderPoint float64 // r with P(X > r) = Risk; 0 where Risk reaches 1
	Shortage     float64 // η(r), the units short in a cycle; 0 where Risk reaches 1
}

// An Iteration is the Hadley–Whitin iteration from the EOQ to its end.
type Iteration struct {
	Demand       dist.Demand // X
	ShortageCost float64     // k
	Implied      bool        // k is the one that the service target implies
	Steps        []Step
	// Solved is false where the last step's Risk reaches 1: shortages then cost
	// less than the stock that would prevent them.
	Solved bool
}

// Last returns the final step, which is the answer if the iteration is Solved.
func (it *Iteration) Last() Step { return it.Steps[len(it.Steps)-1] }

// Limit returns kD/h, the order quantity at which Risk reaches 1.
func (it *Iteration) Limit() float64 { return it.Steps[0].OrderQty / it.Steps[0].Risk }

const (
	settled = 1e-10 // the relative move of Q at which the iteration stops
	// mostSteps is reached only on the very edge of having no solution, where Q has all but stopped.
	mostSteps = 2000
	// leastQty stands in for the EOQ of 0 that free ordering gives, at which r would be infinite.
	leastQty = 1e-6
)

// HadleyWhitin repeats P(X > r) = hQ/(kD) and Q = √(2D(A + k·η(r))/h) from the
// EOQ until Q settles. With no shortage cost it uses the one that the cycle
// service target implies.
func (p Problem) HadleyWhitin(x dist.Demand, target float64) *Iteration {
	it := &Iteration{Demand: x, ShortageCost: p.Shortage, Steps: make([]Step, 0, 12)}
	if p.Shortage == 0 {
		it.ShortageCost, it.Implied = p.ImpliedShortageCost(x, target), true
	}
	k := it.ShortageCost
	for q := max(p.EOQ(), leastQty); ; {
		step := Step{OrderQty: q, Risk: p.Holding * q / (k * p.Rate)}
		if step.Risk >= 1 {
			it.Steps = append(it.Steps, step)
			return it
		}
		step.ReorderPoint = x.Level(step.Risk)
		step.Shortage = x.Shortage(step.ReorderPoint)
		it.Steps = append(it.Steps, step)
		next := max(math.Sqrt(2*p.Rate*(p.Order+k*step.Shortage)/p.Holding), leastQty)
		if !(math.Abs(next-q) >= settled*next) || len(it.Steps) == mostSteps {
			it.Solved = true
			return it
		}
		q = next
	}
}

// ImpliedShortageCost returns the k at which the iteration has a fixed point on
// the cycle service target: with t = 1 − target and η the shortage at its level,
// Q = η/t + √((η/t)² + 2AD/h) and k = hQ/(D·t).
func (p Problem) ImpliedShortageCost(x dist.Demand, target float64) float64 {
	t := 1 - target
	perStockout := x.Shortage(x.Level(t)) / t
	q := max(perStockout+math.Hypot(perStockout, p.EOQ()), leastQty)
	return p.Holding * q / (p.Rate * t)
}

// TextbookCost returns Hadley and Whitin's yearly cost, A·D/Q + h·(Q/2 + r − μ) + k·(D/Q)·η(r).
func (p Problem) TextbookCost(x dist.Demand, shortageCost, reorderPoint, orderQty float64) YearlyCost {
	return YearlyCost{
		Ordering: p.Order * p.Rate / orderQty,
		Holding:  p.Holding * (orderQty/2 + reorderPoint - p.Mean()),
		Shortage: shortageCost * p.Rate / orderQty * x.Shortage(reorderPoint),
	}
}
