package calibrate

import (
	"math"

	"spares/model/field"
	"spares/model/forecast"
	"spares/model/policy"
	"spares/model/sim"
)

// targets are the fill rates that are tried; others are interpolated.
var targets = [...]float64{0.8, 0.9, 0.95, 0.99}

const (
	// usualWidening stands until a plant's trials say otherwise. It is the rule of
	// thumb that what a history has not shown yet is as large as what it has.
	usualWidening = 2
	// doublings is how many widenings are tried: 1, 2, 4 … None is below 1, since
	// a lucky replay does not show that the rare large request has gone.
	doublings = 5
	// bands group parts by their demands so far: none, 1 to 3, 4 to 15, and more.
	bands = 4
)

func bandOf(demands int) int {
	band := 0
	for n := demands; n > 0 && band < bands-1; n /= 4 {
		band++
	}
	return band
}

// A trial is a part as it stood at an earlier date, and what followed.
type trial struct {
	Part                 // its History ends at that date
	played     []float64 // a lead time before the date, so that orders are under way, and what followed
	warmUp     int
	past, next record
	last       record // the end of the whole history, which is as far as a drift can be followed
	forecast   float64
}

// trialsOf cuts each history at three fifths and at four fifths, each cut followed by a fifth.
func trialsOf(parts []Part) []trial {
	const shortest = 8
	trials := make([]trial, 0, 2*len(parts))
	for _, p := range parts {
		whole, span := p.History, (len(p.History)+4)/5
		if len(whole) < shortest {
			continue
		}
		for _, cut := range []int{len(whole) - 2*span, len(whole) - span} {
			t := trial{Part: p, warmUp: int(min(math.Round(p.LeadTime), float64(cut))), next: summarise(whole[cut:cut+span], 1)}
			t.last = summarise(whole[len(whole)-span:], 1)
			t.History, t.played = whole[:cut], whole[cut-t.warmUp:cut+span]
			if t.past = summarise(t.History, 1); t.past.periods > 0 && t.next.periods > 0 {
				trials = append(trials, t)
			}
		}
	}
	return trials
}

func (t *trial) foresee() {
	a := forecast.Analyze(t.History, 0)
	t.forecast = max(a.Forecasts[a.Best].Next, a.Floor())
}

// fitTrust regresses how far demand moved from the parts' means on how far their
// forecasts said it would. Trends earn trust; seasons and noise, which a forecast
// for one period chases, lose it. No one part counts for more than a hunch.
func fitTrust(trials []trial) float64 {
	xy, xx := hunch*0.5, float64(hunch)
	for _, t := range trials {
		if t.past.demands == 0 {
			continue
		}
		said, moved := t.past.share()*(t.forecast-t.past.mean()), t.next.mean()-t.past.mean()
		noise := t.past.mean() * max(1, t.past.dispersion+t.past.size-t.past.mean()) / t.next.periods
		weight := 1 / (noise + (said*said+moved*moved)/hunch)
		xy, xx = xy+weight*said*moved, xx+weight*said*said
	}
	return min(max(xy/xx, 0), 1)
}

// fitDrift measures how much further demand strayed from the beliefs than chance and their own doubt
// explain. A part that moves often shows that best, and so counts most.
func (l *Lesson) fitDrift(trials []trial) (drift float64) {
	const furthest = 8 // deviations that one trial can count for, so that a mistyped figure does not set the plant's stock
	var strayed, explained []float64
	for _, t := range trials {
		if t.past.demands >= hunch && t.last.periods > 0 {
			b := l.believe(t.Part, t.forecast)
			strayed = append(strayed, math.Pow(t.last.mean()/b.rate-1, 2))
			explained = append(explained, b.doubt+b.lumpiness/b.rate/t.last.periods)
		}
	}
	for range 10 { // the weights depend on the answer, and soon settle
		sum, weights := 0.0, float64(hunch)
		for i, variance := range explained {
			weight := 1 / (variance + drift) / (variance + drift)
			sum, weights = sum+weight*(min(strayed[i], furthest*furthest*(variance+drift))-variance), weights+weight
		}
		drift = max(0, sum/weights)
	}
	return drift
}

// A score sums trials: for each target and doubling, the units short beyond those that the plans allowed for.
type score struct {
	excess         [len(targets)][doublings]float64
	units, squares float64 // of the requests
}

func (s *score) add(other *score) {
	s.units += other.units
	s.squares += other.squares
	for i := range s.excess {
		for j := range s.excess[i] {
			s.excess[i][j] += other.excess[i][j]
		}
	}
}

// play plans the trial for each target at each doubling, and replays those plans.
func (t *trial) play(l *Lesson) (s score) {
	for _, units := range t.played[t.warmUp:] {
		if units > 0 {
			s.units += units
			s.squares += units * units
		}
	}
	b := l.believe(t.Part, t.forecast)
	replay := sim.Replay{Demand: make([]float64, len(t.played)), Period: 1, LeadTime: field.Years(t.LeadTime), WarmUp: t.warmUp}
	for j := range doublings {
		problem, unit := t.problem(b.widened(math.Exp2(float64(j)), t.Part))
		for i, units := range t.played {
			replay.Demand[i] = units / unit
		}
		yardstick, qty := problem.Yardstick(), problem.Limits.Packed(max(problem.EOQ(), problem.Limits.Least))
		for i, target := range targets {
			plan := policy.Policy{ReorderPoint: yardstick.ReorderPointFor(qty, target), OrderQty: qty}
			got := replay.Play(sim.Rule{Policy: plan})
			s.excess[i][j] = (got.Asked*yardstick.Price(plan).FillRate - got.Served) * unit
		}
	}
	return s
}

// problem counts demand in units so large that its table is short, whatever the part.
func (t *trial) problem(e Estimate) (p policy.Problem, unit float64) {
	const perRequest = 8
	lumpiness := e.Variance / e.Rate
	unit = max(1, lumpiness/perRequest, (lumpiness+e.RateVariance/e.Rate*t.LeadTime)/perRequest/perRequest)
	return policy.Problem{
		Demand: policy.Demand{Rate: e.Rate / unit, Variance: e.Variance / unit / unit, RateVariance: e.RateVariance / unit / unit, LeadTime: field.Years(t.LeadTime)},
		Costs:  policy.Costs{Order: t.Costs.Order / unit, Holding: t.Costs.Holding},
		Limits: policy.Limits{Pack: 1, Least: float64(t.Limits.Packed(t.Limits.Least)) / unit},
	}, unit
}

// doubling returns the doublings, in fractions, at which the plans for a target
// just kept their promise, drawn towards a prior. The trials count for half
// once they would, by the promise, hold a hunch's worth of shortages.
func (s *score) doubling(target int, prior float64) float64 {
	if s.units == 0 {
		return prior
	}
	excess, needed := s.excess[target], float64(doublings-1)
	for j, over := range excess {
		if over <= 0 {
			if needed = float64(j); j > 0 {
				needed -= over / (over - excess[j-1])
			}
			break
		}
	}
	// Kish's effective number of requests: a few large ones count as few.
	shortages := s.units * s.units / s.squares * (1 - targets[target])
	return prior + (needed-prior)*shortages/(shortages+hunch)
}

// widen sets each band's widening from its trials, drawn towards that of all the
// bands. Parts that had never moved are left out: they say nothing of their own spread.
func (l *Lesson) widen(trials []trial, each func(int, func(int))) {
	scores := make([]score, len(trials))
	each(len(trials), func(i int) {
		if t := &trials[i]; t.next.demands > 0 && t.past.demands > 0 {
			scores[i] = t.play(l)
		}
	})
	var all score
	var byBand [bands]score
	for i := range trials {
		if scores[i].units > 0 {
			l.Trials++
			all.add(&scores[i])
			byBand[bandOf(int(trials[i].past.demands))].add(&scores[i])
		}
	}
	for band := 1; band < bands; band++ {
		w := &l.widening[band]
		for i := range targets {
			w[i] = math.Exp2(byBand[band].doubling(i, all.doubling(i, math.Log2(usualWidening))))
		}
		// A higher target is never planned on a narrower spread.
		w[1] = min(w[1], w[2])
		w[0], w[3] = min(w[0], w[1]), max(w[3], w[2])
	}
}

// wideningAt interpolates between the targets tried, on the logarithm of the share short.
func (l *Lesson) wideningAt(band int, target float64) float64 {
	w := &l.widening[band]
	for i, upper := range targets {
		switch {
		case target > upper:
		case i == 0:
			return w[0]
		default:
			along := math.Log((1-target)/(1-targets[i-1])) / math.Log((1-upper)/(1-targets[i-1]))
			return w[i-1] * math.Pow(w[i]/w[i-1], along)
		}
	}
	return w[len(w)-1]
}
