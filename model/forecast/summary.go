package forecast

import "math"

// A Class is a pattern of demand, after Syntetos, Boylan and Croston.
type Class string

// The classes.
const (
	Unmoved      Class = "no-demand"
	Smooth       Class = "smooth"       // in most periods, in like amounts
	Erratic      Class = "erratic"      // in most periods, in unlike amounts
	Intermittent Class = "intermittent" // now and then, in like amounts
	Lumpy        Class = "lumpy"        // now and then, in unlike amounts
)

// The Gap and SizeVariation at which one class gives way to the next.
const (
	GapCut       = 1.32
	VariationCut = 0.49
)

// A Summary describes a history's observed periods.
type Summary struct {
	Periods int
	Demands int // the periods in which anything was used
	Total   float64
	Mean    float64
	// Variance is the sample variance of one period's demand; 0 with a single period.
	Variance float64
	// Gap is the mean time between demands: Periods over Demands. It is 0 with no demand.
	Gap float64
	// SizeVariation is the demands' sample variance over their squared mean; 0 with under two.
	SizeVariation float64
}

// Summarize describes a history.
func Summarize(history []float64) Summary {
	var s Summary
	for _, demand := range history {
		if !math.IsNaN(demand) {
			s.Periods++
			s.Total += demand
		}
		if demand > 0 {
			s.Demands++
		}
	}
	if s.Demands == 0 {
		return s
	}
	s.Mean, s.Gap = s.Total/float64(s.Periods), float64(s.Periods)/float64(s.Demands)
	size := s.Total / float64(s.Demands)
	for _, demand := range history {
		if !math.IsNaN(demand) && s.Periods > 1 {
			s.Variance += (demand - s.Mean) * (demand - s.Mean) / float64(s.Periods-1)
		}
		if demand > 0 && s.Demands > 1 {
			s.SizeVariation += (demand/size - 1) * (demand/size - 1) / float64(s.Demands-1)
		}
	}
	return s
}

// Class returns the history's pattern.
func (s Summary) Class() Class {
	switch rare, uneven := s.Gap >= GapCut, s.SizeVariation >= VariationCut; {
	case s.Demands == 0:
		return Unmoved
	case rare && uneven:
		return Lumpy
	case rare:
		return Intermittent
	case uneven:
		return Erratic
	}
	return Smooth
}

// Floor returns the least demand per period that the history can vouch for: half a unit over
// its whole length, which is what Jeffreys' prior expects of a part that has not moved.
// For a part that is issued in fractions, it is half of one of its demands, if that is less.
func (s Summary) Floor() float64 {
	unit := 1.0
	if s.Demands > 0 {
		unit = min(unit, s.Total/float64(s.Demands))
	}
	return unit / 2 / float64(max(1, s.Periods))
}

// Lumpiness returns the variance over the mean, which is 1 for Poisson demand and where it cannot be told.
func (s Summary) Lumpiness() float64 {
	if s.Demands == 0 || s.Periods < 2 {
		return 1
	}
	return s.Variance / s.Mean
}
