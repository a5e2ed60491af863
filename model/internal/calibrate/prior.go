package calibrate

import "math"

// hunch is how many observations a starting guess is worth against real ones.
const hunch = 4

// A chancePrior is a beta distribution of a part's chance to move in a period, as if
// every part had also been seen to move in so many demands of so many periods.
type chancePrior struct {
	demands, periods float64
	memory           float64 // the weight that a period keeps as it ages by one
}

// vagueChance is Jeffreys' prior.
var vagueChance = chancePrior{demands: 0.5, periods: 1, memory: 1}

// update returns a part's chance to move, and that chance's variance over its square.
// Peers never draw it out of Wilson's interval for the part's own record, so an
// unusual part in a uniform plant stays unusual.
func (c chancePrior) update(r record) (chance, doubt float64) {
	const z = 2
	n, k := r.recentPeriods, r.recentDemands
	centre, reach := (k+z*z/2)/(n+z*z), z*math.Sqrt(k*max(0, n-k)/max(1, n)+z*z/4)/(n+z*z)
	chance = min(max((k+c.demands)/(n+c.periods), centre-reach), centre+reach, 1)
	return chance, (1 - chance) / (k + c.demands)
}

// fitChances picks the prior and the memory that best foretold how often parts
// moved in the trials: by Poisson likelihood, less a penalty for leaving
// the vague prior that only a plant of some size can outweigh.
func fitChances(parts []Part, trials []trial) chancePrior {
	var length float64
	for _, p := range parts {
		length += float64(len(p.History)) / float64(len(parts))
	}
	best, least := vagueChance, math.Inf(1)
	for _, halvings := range []float64{0, 1, 2, 4, 8} { // of a period's weight, over the whole history
		memory := math.Exp2(-halvings / length)
		bins, mean := binTrials(trials, memory)
		for step := -6.0; step <= 7 && mean > 0; step++ {
			demands := vagueChance.demands * math.Exp2(step)
			c := chancePrior{demands, demands / mean, memory}
			loss := math.Pow(step*math.Ln2, 2)/2 + halvings/2
			for _, b := range bins {
				chance, _ := c.update(b.past)
				loss += chance*b.periods - b.demands*math.Log(chance)
			}
			if loss < least {
				best, least = c, loss
			}
		}
	}
	return best
}

// A bin holds the trials with about the same past, and the sum of what followed.
type bin struct {
	past             record
	periods, demands float64
}

// binTrials also returns the share of the trials' past periods that had demand.
func binTrials(trials []trial, memory float64) (bins []bin, mean float64) {
	const grain = 16
	place := map[[2]int]int{}
	var demands, periods float64
	for _, t := range trials {
		past := summarise(t.History, memory)
		demands += past.recentDemands
		periods += past.recentPeriods
		key := [2]int{int(past.recentDemands * grain), int(past.recentPeriods * grain)}
		i, known := place[key]
		if !known {
			i, place[key] = len(bins), len(bins)
			bins = append(bins, bin{past: past})
		}
		bins[i].periods += t.next.periods
		bins[i].demands += t.next.demands
	}
	return bins, demands / max(1, periods)
}

// A sizePrior says how much parts are asked for at a time. The logarithm of a
// part's mean size is normal around a line in the logarithm of its price, as
// cheap parts go by the box and dear ones singly.
type sizePrior struct {
	level, slope, logPrice float64 // the line passes through (logPrice, level)
	low, high              float64 // the range of the sizes seen, which the line never leaves
	between                float64 // the parts' variance around the line; 0 with no peers
	// variation is the variance of one part's sizes over size·(size − 1).
	variation float64
}

// vagueVariation is the geometric distribution's: the least informative on 1, 2, 3 …
const vagueVariation = 1

// dispersion returns the variance over the mean of a part's sizes: its own, drawn to its peers'.
func (s sizePrior) dispersion(r record, size float64) float64 {
	freedom := max(0, r.demands-1)
	own := freedom / (freedom + hunch)
	return math.Expm1(own*math.Log1p(r.dispersion) + (1-own)*math.Log1p(s.variation*max(0, size-1)))
}

// noise returns the variance of the logarithm of a part's observed mean size.
func (s sizePrior) noise(r record) float64 {
	return math.Log1p(s.dispersion(r, r.size) / r.size / r.demands)
}

// update returns a part's mean size, and that mean's variance over its square.
// Peers never draw it further than one standard error from the part's own.
func (s sizePrior) update(r record, price float64) (size, doubt float64) {
	line := min(max(s.level+s.slope*s.dearness(price), s.low), s.high)
	if r.demands == 0 {
		return math.Exp(line + s.between/2), math.Expm1(s.between)
	}
	noise := s.noise(r)
	if s.between == 0 {
		return r.size, math.Expm1(noise)
	}
	borrowed, reach := noise/(noise+s.between), math.Sqrt(noise)
	pull := borrowed * (line + s.between/2 - math.Log(r.size))
	return r.size * math.Exp(min(max(pull, -reach), reach)), math.Expm1(borrowed * s.between)
}

func (s sizePrior) dearness(price float64) float64 {
	if price == 0 {
		return 0
	}
	return math.Log(price) - s.logPrice
}

// fitSizes fits the line by least squares and the variances by their moments.
func fitSizes(parts []Part) sizePrior {
	var records []record
	var prices []float64
	var s sizePrior
	spread, room, priced := float64(hunch*vagueVariation), float64(hunch), 0.0
	for _, p := range parts {
		r := summarise(p.History, 1)
		if r.demands == 0 {
			continue
		}
		records, prices = append(records, r), append(prices, p.Price)
		if r.size > 1 {
			spread += (r.demands - 1) * r.dispersion / r.size
			room += (r.demands - 1) * (r.size - 1) / r.size
		}
		if p.Price > 0 {
			priced++
			s.logPrice += (math.Log(p.Price) - s.logPrice) / priced
		}
	}
	if s.variation = spread / room; len(records) == 0 {
		return s
	}

	s.low, s.high = math.Inf(1), math.Inf(-1)
	for _, r := range records {
		y := math.Log(r.size)
		s.level += y / float64(len(records))
		s.low, s.high = min(s.low, y), max(s.high, y)
	}
	var xx, xy, yy, noise float64
	for i, r := range records {
		x, y := s.dearness(prices[i]), math.Log(r.size)-s.level
		xx, xy, yy, noise = xx+x*x, xy+x*y, yy+y*y, noise+s.noise(r)
	}
	s.slope = xy / (xx + hunch)
	// The hunch is that parts differ by a factor of e, unless all sizes seen are closer than that.
	guess := min(1, (s.high-s.low)*(s.high-s.low))
	s.between = (max(0, yy-s.slope*xy-noise) + hunch*guess) / (float64(len(records)) + hunch)
	return s
}
