// Package calibrate learns from a plant's own histories how far to trust each one of them.
//
// It works in two steps. First each part borrows from its peers, by credibility:
// how often it is asked for is drawn towards the plant's mean, and how much at a
// time towards that of parts of its price, the more so the less it has moved.
// Then that estimate is tried: the plant is planned from earlier dates and replayed
// on what followed. That shows how far rates drift, and the spread is widened
// until those plans keep their promise.
//
// Time is counted in the history's periods throughout.
package calibrate

import (
	"math"

	"spares/model/policy"
)

// A Part is what calibration knows of one part.
type Part struct {
	History  []float64 // units by period; NaN where not observed
	Price    float64   // 0 where there is none
	LeadTime float64
	AtOnce   bool          // a period is so short that its demand may have come as one request
	Costs    policy.Costs  // only ordering against holding matters
	Limits   policy.Limits // Most is not used
}

// A Lesson is what a plant's histories teach. It is safe for concurrent use.
type Lesson struct {
	Parts  int // the histories that it rests on
	Trials int // the replays that had any demand

	trust    float64 // the weight of a part's forecast against its plain mean
	drift    float64 // the variance, over its square, by which a rate moves on from what any history shows
	chance   chancePrior
	size     sizePrior
	widening [bands][len(targets)]float64
}

// Alone returns the lesson for a part with no peers.
func Alone() *Lesson {
	l := &Lesson{trust: 0.5, chance: vagueChance, size: sizePrior{variation: vagueVariation}}
	for band := range l.widening {
		for i := range targets {
			if l.widening[band][i] = usualWidening; band == 0 {
				l.widening[band][i] = 1
			}
		}
	}
	return l
}

// MostParts is how many histories Learn needs: more add time and no knowledge.
const MostParts = 8000

// Learn draws the lesson from parts whose periods are equally long. Each calls
// work for every index below n, in any order; the result does not depend on it.
func Learn(parts []Part, each func(n int, work func(i int))) *Lesson {
	l := Alone()
	l.Parts = len(parts)
	trials := trialsOf(parts)
	if len(parts) > 1 {
		l.size = fitSizes(parts)
		l.chance = fitChances(parts, trials)
	}
	each(len(trials), func(i int) { trials[i].foresee() })
	l.trust = fitTrust(trials)
	l.drift = l.fitDrift(trials)
	l.widen(trials, each)
	return l
}

// An Estimate is a part's demand in one period.
type Estimate struct {
	Rate         float64
	Variance     float64
	RateVariance float64
	Widening     float64 // the factor that is in the last two
	Demands      int     // the periods in which the part moved
}

// Estimate returns the part's demand, for a plan that aims at the target fill rate.
// Forecast is the part's own; where it is binding, it is the Rate.
func (l *Lesson) Estimate(p Part, forecast float64, binding bool, target float64) Estimate {
	b := l.believe(p, forecast)
	if binding {
		b.rate = forecast
	}
	return b.widened(l.wideningAt(bandOf(b.demands), target), p)
}

// A belief is a part's demand as its history and its peers suggest, before any trial.
type belief struct {
	demands   int
	rate      float64
	lumpiness float64 // variance over mean, of one period
	doubt     float64 // the rate's variance over its square
}

func (l *Lesson) believe(p Part, forecast float64) belief {
	r := summarise(p.History, l.chance.memory)
	chance, chanceDoubt := l.chance.update(r)
	size, sizeDoubt := l.size.update(r, p.Price)

	// The more often a part moves, the more its own figures count. Where its
	// forecast and its mean disagree, either may prove right.
	own := r.share()
	lean := own * (forecast - r.mean())
	b := belief{demands: int(r.demands), rate: own*r.mean() + l.trust*lean + (1-own)*chance*size}
	b.doubt = (1+chanceDoubt)*(1+sizeDoubt) - 1 + l.trust*(1-l.trust)*lean*lean/(b.rate*b.rate) + l.drift

	// A unit is likelier to be in a large request than in a small one, and to belong
	// to a part whose requests were underrated. A part that has never moved is
	// planned for a usual first request: guarding every such part against
	// the largest would take several times the rest of the plant's stock.
	met := size + l.size.dispersion(r, size)
	if r.demands > 0 {
		met *= 1 + sizeDoubt
	}
	b.lumpiness = max(1, met-(own*own+(1-own)*chance)*size)
	return b
}

func (b belief) widened(factor float64, p Part) Estimate {
	e := Estimate{Rate: b.rate, RateVariance: factor * b.doubt * b.rate * b.rate, Widening: factor, Demands: b.demands}
	lumpiness := 1 + factor*(b.lumpiness-1)
	if p.AtOnce {
		lumpiness = unseenTiming(b.rate, lumpiness, e.RateVariance, p.LeadTime)
	}
	e.Variance = b.rate * lumpiness
	return e
}

// unseenTiming allows for what a history cannot show: whether a period's demand
// came bit by bit or all at once. It returns the lumpiness at which demand that
// comes bit by bit needs as much stock as the given demand would in one request.
//
// With m the rate and v the lumpiness, a unit waits behind the demand of one lead
// time, of variance v·m·L + RateVariance·L², and a uniform share of its own request.
// That share has mean v/2 and variance 5v²/12; in one request, (v + m)/2 and
// v²/3 + (v + m)²/12. The two are matched at the mean plus z deviations.
func unseenTiming(m, v, rateVariance, leadTime float64) float64 {
	const z = 1.645 // the usual 95%; the trials correct for other targets
	mean, doubt := m*leadTime, rateVariance*leadTime*leadTime
	need := (v+m)/2 + z*math.Sqrt(v*mean+doubt+v*v/3+(v+m)*(v+m)/12)
	// The positive root of z²(w·mean + doubt + 5w²/12) = (need − w/2)².
	a, b, c := z*z*5/12-0.25, z*z*mean+need, need*need-z*z*doubt
	return max(v, 2*c/(b+math.Sqrt(b*b+4*a*c)))
}

// A record summarises a history.
type record struct {
	periods, demands             float64
	recentPeriods, recentDemands float64 // the same, each period weighted by memory to the power of its age
	size                         float64 // the mean demand, where there was any
	dispersion                   float64 // the demands' variance over their mean
}

func (r record) share() float64 { return r.demands / max(1, r.periods) }
func (r record) mean() float64  { return r.share() * r.size }

func summarise(history []float64, memory float64) (r record) {
	var sum, squares float64
	for _, units := range history {
		if math.IsNaN(units) {
			continue
		}
		r.periods++
		r.recentPeriods = r.recentPeriods*memory + 1
		r.recentDemands *= memory
		if units > 0 {
			r.demands++
			r.recentDemands++
			sum += units
			squares += units * units
		}
	}
	if r.demands > 0 {
		r.size = sum / r.demands
	}
	if r.demands > 1 {
		r.dispersion = max(0, squares-sum*r.size) / (r.demands - 1) / r.size
	}
	return r
}
