package forecast

import (
	"math"
	"slices"

	"spares/model/dist"
	"spares/model/human"
)

// Significance is the p-value at or below which a Test rejects.
const Significance = 0.05

// A Verdict is what a Test finds.
type Verdict string

// The verdicts.
const (
	Fits       Verdict = "fits" // nothing speaks against Poisson
	Rejected   Verdict = "rejected"
	CannotTell Verdict = "cannot tell"
)

// A Test asks whether a history is Poisson.
type Test struct {
	Statistic, P float64 // NaN where it cannot tell
	Freedom      int     // the degrees of freedom, where the statistic is χ²
	Lacks        string  // why it cannot tell; else empty
}

func lacking(why string) Test { return Test{Statistic: math.NaN(), P: math.NaN(), Lacks: why} }

// Verdict returns what the test finds, at the level Significance.
func (t Test) Verdict() Verdict {
	switch {
	case t.Lacks != "":
		return CannotTell
	case t.P <= Significance:
		return Rejected
	}
	return Fits
}

// String returns the p-value, or that the test cannot tell.
func (t Test) String() string {
	switch {
	case t.Lacks != "":
		return string(CannotTell)
	case t.P <= 0.001:
		return "p ≤ 0.001"
	}
	return "p = " + human.Digits(t.P, 2)
}

// Tests are the three tests of Poisson.
type Tests struct {
	// ChiSquare compares the counts in classes, merged until each expects five periods.
	ChiSquare Test
	// Kolmogorov takes the widest gap between the two distribution functions. Its
	// table is wrong for counts, so its p-value comes from a seeded simulation.
	Kolmogorov Test
	// Dispersion takes (n − 1)·s²/mean as χ², and rejects at either end.
	Dispersion Test
}

// Verdict returns the three verdicts as one. So that three chances to err do not add
// up, it rejects only where a p-value is within its share of Significance.
func (t Tests) Verdict() Verdict {
	least, told := 1.0, 0.0
	for _, test := range []Test{t.ChiSquare, t.Kolmogorov, t.Dispersion} {
		if test.Lacks == "" {
			least, told = min(least, test.P), told+1
		}
	}
	if told == 0 {
		return CannotTell
	}
	return Test{P: least * told}.Verdict()
}

// CheckPoisson tests whether a history's periods are draws from one Poisson distribution.
// The same history always gives the same result.
func CheckPoisson(history []float64) Tests {
	const fewest = 5
	counts := slices.DeleteFunc(slices.Clone(history), math.IsNaN)
	slices.Sort(counts)
	s := Summarize(counts)
	var lacks Test
	switch {
	case slices.ContainsFunc(counts, func(x float64) bool { return x != math.Floor(x) }):
		lacks = lacking("not whole units")
	case s.Periods < fewest:
		lacks = lacking("under five periods")
	case s.Total < fewest:
		lacks = lacking("under five units")
	case s.Mean > 1e12:
		lacks = lacking("too many units")
	default:
		return Tests{chiSquare(counts, s.Mean), kolmogorov(counts, s.Mean), dispersion(s)}
	}
	return Tests{lacks, lacks, lacks}
}

func chiSquareTail(statistic float64, freedom int) float64 {
	return dist.Gamma{Mean: float64(freedom), SD: math.Sqrt(2 * float64(freedom))}.Tail(statistic)
}

// chiSquare takes sorted counts. One degree of freedom goes to their total, and one to their mean.
func chiSquare(counts []float64, mean float64) Test {
	const expectedLeast = 5
	poisson, n := dist.Poisson{Mean: mean}, float64(len(counts))
	var statistic float64
	classes := 0
	for above := 1.0; above > 0; classes++ {
		top, beyond := math.Inf(1), 0.0
		if aim := above - expectedLeast/n; aim*n >= expectedLeast {
			if level := poisson.Level(aim); poisson.Tail(level)*n >= expectedLeast {
				top, beyond = level, poisson.Tail(level)
			}
		}
		observed, _ := slices.BinarySearch(counts, top+0.5)
		expected := n * (above - beyond)
		statistic += (float64(observed) - expected) * (float64(observed) - expected) / expected
		counts, above = counts[observed:], beyond
	}
	if classes < 3 {
		return lacking("too few classes")
	}
	return Test{Statistic: statistic, P: chiSquareTail(statistic, classes-2), Freedom: classes - 2}
}

// dispersion corrects for continuity: with the total fixed, the statistic moves in steps
// of 2/mean, which are wide enough in a sparse history to reject far too often.
func dispersion(s Summary) Test {
	freedom := s.Periods - 1
	statistic := float64(freedom) * s.Lumpiness()
	high := chiSquareTail(max(0, statistic-1/s.Mean), freedom)
	low := 1 - chiSquareTail(statistic+1/s.Mean, freedom)
	return Test{Statistic: statistic, P: min(1, 2*min(high, low)), Freedom: freedom}
}
