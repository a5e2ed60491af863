package dist

import "math"

// Poisson is demand that comes one unit at a time, at random. Mean ≥ 0.
type Poisson struct{ Mean float64 }

// Mass returns P(X = n).
func (p Poisson) Mass(n float64) float64 {
	switch {
	case n < 0:
		return 0
	case p.Mean == 0:
		return constant(1).Tail(n)
	}
	return gammaTerm(n, p.Mean)
}

// Tail returns P(X > r).
func (p Poisson) Tail(r float64) float64 {
	if r < 0 {
		return 1
	}
	return lowerGamma(math.Floor(r)+1, p.Mean)
}

// Enough returns P(X ≤ n), the chance that n units are enough.
func (p Poisson) Enough(n float64) float64 {
	if n < 0 {
		return 0
	}
	return upperGamma(math.Floor(n)+1, p.Mean)
}

// Level returns the smallest whole r ≥ 0 with P(X > r) ≤ tail, for 0 < tail < 1 and a mean up to 1e15.
func (p Poisson) Level(tail float64) float64 {
	if !(p.Mean >= 0 && p.Mean <= 1e15) || !isChance(tail) {
		return math.NaN()
	}
	z := Score(tail) // Cornish and Fisher's guess is within a few units
	r := max(0, math.Round(p.Mean+z*math.Sqrt(p.Mean)+(z*z-1)/6))
	for p.Tail(r) > tail {
		r++
	}
	for r > 0 && p.Tail(r-1) <= tail {
		r--
	}
	return r
}

// Shortage returns μ·P(X ≥ r) − r·P(X > r), for whole r.
func (p Poisson) Shortage(r float64) float64 {
	return max(0, (p.Mean-r)*p.Tail(r)+p.Mean*p.Mass(r))
}
