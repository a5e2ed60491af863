// Package life fits distributions to the lives of parts, and turns a
// distribution into a number of failures. Times are in any one unit.
package life

import (
	"math"

	"spares/model/dist"
)

// A Family is a kind of life distribution.
type Family uint8

// The families.
const (
	Weibull Family = iota
	Exponential
	Lognormal
	Normal
)

func (f Family) String() string {
	return [...]string{"weibull", "exponential", "lognormal", "normal"}[f]
}

// Label returns the family's name as a sentence spells it.
func (f Family) Label() string {
	if f == Weibull {
		return "Weibull"
	}
	return f.String()
}

// extreme reports whether the family's standard form is the smallest extreme value, and not the normal.
func (f Family) extreme() bool { return f == Weibull || f == Exponential }

// Axis returns where a time lies on the family's probability paper.
func (f Family) Axis(t float64) float64 {
	if f == Normal {
		return t
	}
	return math.Log(t)
}

// Score returns where a failed fraction lies on the family's probability paper, for 0 < failed < 1.
func (f Family) Score(failed float64) float64 {
	if f.extreme() {
		return math.Log(-math.Log1p(-failed))
	}
	return -dist.Score(failed)
}

// standardHazard returns the standard form's hazard at z, and its integral up to z.
func (f Family) standardHazard(z float64) (hazard, cumulative float64) {
	switch {
	case f.extreme():
		e := math.Exp(z)
		return e, e
	case z > 30: // erfc is about to underflow: Mills' ratio
		hazard = z + 1/(z+2/(z+3/z))
		return hazard, math.Log(hazard) - logNormalDensity(z)
	case z < 0:
		cumulative = -math.Log1p(-math.Erfc(-z/math.Sqrt2) / 2)
	default:
		cumulative = -math.Log(math.Erfc(z/math.Sqrt2) / 2)
	}
	return math.Exp(logNormalDensity(z) + cumulative), cumulative
}

func logNormalDensity(z float64) float64 { return -z*z/2 - math.Log(2*math.Pi)/2 }

// A Distribution says how long parts last: (Axis(t) − Location)/Spread has the family's standard form.
type Distribution struct {
	Family           Family
	Location, Spread float64
}

// NewWeibull returns the distribution with survival exp(−(t/scale)^shape). Both are above 0.
func NewWeibull(shape, scale float64) Distribution {
	return Distribution{Weibull, math.Log(scale), 1 / shape}
}

// Shape returns the Weibull's β or the lognormal's s, the deviation of ln t. The normal has none: NaN.
func (d Distribution) Shape() float64 {
	switch d.Family {
	case Lognormal:
		return d.Spread
	case Normal:
		return math.NaN()
	}
	return 1 / d.Spread
}

// Scale returns the Weibull's θ, the exponential's mean, the lognormal's median or the normal's deviation.
func (d Distribution) Scale() float64 {
	if d.Family == Normal {
		return d.Spread
	}
	return math.Exp(d.Location)
}

// Mean returns the mean life: θ·Γ(1 + 1/β) for a Weibull, and median·exp(s²/2) for a lognormal.
func (d Distribution) Mean() float64 {
	switch d.Family {
	case Lognormal:
		return math.Exp(d.Location + d.Spread*d.Spread/2)
	case Normal:
		return d.Location
	}
	return d.Scale() * math.Gamma(1+d.Spread)
}

// Score returns the height of the distribution's line on its probability paper at time t.
func (d Distribution) Score(t float64) float64 { return (d.Family.Axis(t) - d.Location) / d.Spread }

// CumulativeHazard returns H(t), the integral of the hazard up to t ≥ 0.
func (d Distribution) CumulativeHazard(t float64) float64 {
	_, cumulative := d.Family.standardHazard(d.Score(t))
	return cumulative
}

// Survival returns the share of parts that outlive t ≥ 0, also called their reliability.
func (d Distribution) Survival(t float64) float64 { return math.Exp(-d.CumulativeHazard(t)) }

// Hazard returns the rate of failure among parts of age t > 0.
func (d Distribution) Hazard(t float64) float64 {
	hazard, _ := d.Family.standardHazard(d.Score(t))
	if d.Family == Normal {
		return hazard / d.Spread
	}
	return hazard / (d.Spread * t)
}

// Quantile returns the age by which that fraction has failed, for 0 < failed < 1.
func (d Distribution) Quantile(failed float64) float64 { return d.at(d.Family.Score(failed)) }

// at is the inverse of Score.
func (d Distribution) at(score float64) float64 {
	y := d.Location + d.Spread*score
	if d.Family == Normal {
		return y
	}
	return math.Exp(y)
}

// reaching is the inverse of CumulativeHazard.
func (d Distribution) reaching(cumulative float64) float64 {
	if d.Family.extreme() {
		return d.at(math.Log(cumulative))
	}
	return d.at(dist.Score(min(max(math.Exp(-cumulative), 1e-300), 1-1e-16)))
}
