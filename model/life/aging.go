package life

// Aging says how a part's risk of failure changes as it gets older.
type Aging string

// The ways in which a part ages, as a sentence puts them.
const (
	WearsOut   Aging = "wears out"
	FailsYoung Aging = "fails young"
	AtRandom   Aging = "fails at random"
	PeaksEarly Aging = "its risk peaks early"
	Unclear    Aging = "no clear sign of wear yet"
)

// Aging takes the distribution as certain. A lognormal's hazard always rises and
// then falls, so what counts is whether it is falling while most parts fail.
func (d Distribution) Aging() Aging {
	switch {
	case d.Family.extreme():
		return agingOf(Interval{d.Shape(), d.Shape()})
	case d.Hazard(d.Quantile(0.9)) < d.Hazard(d.Quantile(0.5)):
		return PeaksEarly
	}
	return WearsOut
}

// Aging judges a Weibull by its shape's Interval, so that a few lives prove nothing. The fit must have no Err.
func (f *Fit) Aging() Aging {
	if f.Family != Weibull {
		return f.Distribution.Aging()
	}
	return agingOf(f.Interval(Distribution.Shape))
}

func agingOf(shape Interval) Aging {
	const slack = 1e-9 // a typed shape of 1 comes back rounded
	switch {
	case shape.Low > 1+slack:
		return WearsOut
	case shape.High < 1-slack:
		return FailsYoung
	case shape.Low < 0.7 || shape.High > 1.5:
		return Unclear
	}
	return AtRandom
}
