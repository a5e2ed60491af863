// Package dist holds the distributions of demand.
//
// It stands between the formulas and gonum, which panics or loops on bad
// arguments and loses some far tails. Here a distribution with no spread is a
// constant, a bad argument gives NaN at once, and tails keep their digits.
package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// A Demand is the distribution of X, the demand in some length of time.
type Demand interface {
	// Tail returns P(X > r).
	Tail(r float64) float64
	// Level returns the least r with P(X > r) ≤ tail, for 0 < tail < 1.
	Level(tail float64) float64
	// Shortage returns E max(X − r, 0).
	Shortage(r float64) float64
}

// constant is a demand that is known for certain.
type constant float64

func (c constant) Tail(r float64) float64 {
	if float64(c) > r {
		return 1
	}
	return 0
}

func (c constant) Shortage(r float64) float64 { return max(float64(c)-r, 0) }

// hugeShape is where gonum's incomplete gamma function starts to lose its lower
// tail. Beyond it the cube root of a gamma variable is normal to better than 1e-7.
const hugeShape = 3e5

// upperGamma returns G(a, x), the regularised upper incomplete gamma function.
func upperGamma(a, x float64) float64 {
	switch {
	case !(a > 0) || math.IsNaN(x):
		return math.NaN()
	case x <= 0:
		return 1
	case math.IsInf(x, 1):
		return 0
	case a > hugeShape:
		return standardTail(cubeRootScore(a, x))
	case x <= 1.1: // gonum's upper series is slow here, and is needed only where the subtraction would lose digits
		if tail := 1 - mathext.GammaIncReg(a, x); tail > 1e-3 {
			return tail
		}
	}
	return mathext.GammaIncRegComp(a, x)
}

// lowerGamma returns 1 − G(a, x), with its digits kept where it is small.
func lowerGamma(a, x float64) float64 {
	switch {
	case a > hugeShape && x > 0:
		return standardTail(-cubeRootScore(a, x))
	case a > 0 && x > 0 && !math.IsInf(x, 1):
		return mathext.GammaIncReg(a, x)
	}
	return 1 - upperGamma(a, x)
}

// cubeRootScore is Wilson and Hilferty's normal score of x under a gamma of shape a.
func cubeRootScore(a, x float64) float64 {
	return (math.Expm1(math.Log1p((x-a)/a)/3) + 1/(9*a)) * 3 * math.Sqrt(a)
}

// gammaTerm returns xᵃe⁻ˣ/Γ(a+1), which is G(a+1, x) − G(a, x), for a ≥ 0 and x > 0.
func gammaTerm(a, x float64) float64 {
	if a < 100 {
		logGamma, _ := math.Lgamma(a + 1)
		return math.Exp(a*math.Log(x) - x - logGamma)
	}
	// Stirling's series, arranged so that no large terms cancel.
	d := (x - a) / a
	return math.Exp(a*(math.Log1p(d)-d)-1/(12*a)+1/(360*a*a*a)) / math.Sqrt(2*math.Pi*a)
}

func isChance(p float64) bool { return p > 0 && p < 1 }
