package life

// Aging says how a part's risk of failure changes as it gets older.
type Aging string

// The ways in which a part ages, as a sentence puts them.
const (
	WearsOut   Aging = "wears out"
	FailsYoung Aging = "fails young"
	AtRandom   Aging = "fails at random"
)

// AgingOf reads the range of a Weibull's shape: a part fails at random unless the range excludes 1.
func AgingOf(shape Interval) Aging {
	switch {
	case shape.Low > 1:
		return WearsOut
	case shape.High < 1:
		return FailsYoung
	}
	return AtRandom
}
