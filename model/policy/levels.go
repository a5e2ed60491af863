package policy

import (
	"math"

	"spares/model/dist"
)

// A Pool is a stock that covers a Poisson need with a wanted chance.
type Pool struct {
	Need    dist.Poisson
	Reserve int // units that do not count towards the need
	Level   int // the smallest stock that is enough with the wanted chance
}

// NewPool returns the smallest n with P(N ≤ n) ≥ chance, for N Poisson with that mean.
func NewPool(mean, chance float64) Pool {
	need := dist.Poisson{Mean: mean}
	return Pool{Need: need, Level: int(need.Level(1 - chance))}
}

// NewRepairPool returns the smallest n with P(N ≤ n − 1) ≥ chance: beside the N
// units under repair, one must be on the shelf for the next failure.
func NewRepairPool(mean, chance float64) Pool {
	pool := NewPool(mean, chance)
	pool.Reserve, pool.Level = 1, pool.Level+1
	return pool
}

// Enough returns the chance that a stock of that level is enough.
func (p Pool) Enough(level int) float64 { return p.Need.Enough(float64(level - p.Reserve)) }

// MinMax returns K√M and M + K√M rounded up, with M the mean need and K the
// normal quantile of the chance. Neither is below 0.
func MinMax(mean, chance float64) (least, most int) {
	safety := dist.Score(1-chance) * math.Sqrt(mean)
	return max(0, RoundUp(safety)), max(0, RoundUp(mean+safety))
}
