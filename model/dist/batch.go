package dist

import "math"

// A Batch is B, the size of one request. Where demand's variance is Lumpiness
// times its mean and that is above 1, B is logarithmic with parameter
// q = 1 − 1/Lumpiness: P(B = j) = qʲ/(j·ln Lumpiness). Otherwise B is 1.
type Batch struct{ Lumpiness float64 }

// Single reports whether every request is for one unit.
func (b Batch) Single() bool { return b.Lumpiness <= 1+1e-9 }

// Parameter returns q, which is 0 for single units.
func (b Batch) Parameter() float64 {
	if b.Single() {
		return 0
	}
	return (b.Lumpiness - 1) / b.Lumpiness
}

// Mean returns E B.
func (b Batch) Mean() float64 {
	if b.Single() {
		return 1
	}
	return (b.Lumpiness - 1) / math.Log(b.Lumpiness)
}

// Covered returns E min(B, n)/E B, the share of requested units that n on the shelf would serve. n ≥ 1.
func (b Batch) Covered(n int) float64 {
	if b.Single() {
		return 1
	}
	// With T the sum of qʲ/j over j > n, the share is 1 − qⁿ + n·T/(Lumpiness − 1).
	q, decay := b.Parameter(), -math.Log1p(-1/b.Lumpiness)
	var beyond float64
	switch x := float64(n) + 0.5; {
	case decay*x > 36:
	case n <= 48:
		beyond = math.Log(b.Lumpiness)
		for j, power := 1, q; j <= n; j, power = j+1, power*q {
			beyond -= power / float64(j)
		}
	default:
		// Euler and Maclaurin: the integral of the terms, less their first and third slopes.
		const nearZero = 1e-15 // Γ(a)·G(a, ·) tends to the exponential integral as a tends to 0
		first := decay + 1/x
		third := decay*decay*(decay+3/x) + 6*first/(x*x)
		beyond = upperGamma(nearZero, decay*x)/nearZero - math.Exp(-decay*x)/x*(first/24-7*third/5760)
	}
	return min(1, -math.Expm1(-decay*float64(n))+float64(n)*max(0, beyond)/(b.Lumpiness-1))
}
