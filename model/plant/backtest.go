package plant

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"spares/model"
	"spares/model/dist"
	"spares/model/field"
	"spares/model/forecast"
	"spares/model/policy"
	"spares/model/sim"
)

// The names of the scores that are not a method's.
const (
	Textbook     = "textbook"     // r = ⌈m·L + z·s·√L⌉ and the EOQ, from the early periods' mean m and deviation s
	Uncalibrated = "uncalibrated" // the recommended policy with calibrate=no
	SameMoney    = "budget"       // the best use of the money that the textbook plan ties up
)

// A Backtest is how plans made on the early periods would have done on the later ones.
type Backtest struct {
	Holdout int         // the later periods
	Longest int         // the periods of the longest history
	Period  field.Value // the length of that history's periods
	Parts   int         // those replayed
	Refused int         // those with a history that cannot be planned
	Priced  bool        // they have prices
	Scores  []Score     // the textbook plan's first
	Notes   []string    // what was left out, and why
}

// A Score is one way of planning, over all the parts of a Backtest.
type Score struct {
	Name          string
	Asked, Served float64 // units
	Stock, TiedUp float64 // the stock's mean value, and price × (r + Q)
	Orders        float64
	Borrowed      int // parts for which it has no policy, and takes the recommended one

	expected, promised float64 // units a year
	fills, moved       float64
}

// FillRate returns the share of all units that were served, and false where none were asked for.
func (s Score) FillRate() (float64, bool) { return ratio(s.Served, s.Asked) }

// MeanFillRate returns the mean of the parts' own fill rates, over those that were asked for.
func (s Score) MeanFillRate() (float64, bool) { return ratio(s.fills, s.moved) }

// Promised returns the share of all units that the plans expected to serve. The textbook plan's is its target.
func (s Score) Promised() (float64, bool) { return ratio(s.promised, s.expected) }

// Score returns the score of that name, if the backtest has it.
func (b *Backtest) Score(name string) (Score, bool) {
	i := slices.IndexFunc(b.Scores, func(s Score) bool { return s.Name == name })
	if i < 0 {
		return Score{}, false
	}
	return b.Scores[i], true
}

// A trial is one part cut in two.
type trial struct {
	early  *model.Part
	replay sim.Replay
	price  float64
	plays  []play // by score
}

type play struct {
	sim.Tally
	top            int
	rate, promised float64
	borrowed       bool
}

func (t *trial) play(rule sim.Rule, rate, promised float64) play {
	return play{Tally: t.replay.Play(rule), top: rule.Top(), rate: rate, promised: promised}
}

// NewBacktest hides the last periods of every history, learns from all the parts and
// plans the chosen ones on the rest, and replays those plans on what it hid. Chosen
// parts are told by their Key, and nil means all. A holdout of 0 means a third of
// the longest history, and at most two years.
func NewBacktest(ctx context.Context, parts, chosen []*model.Part, holdout int, progress Progress) (*Backtest, error) {
	b := &Backtest{Holdout: holdout}
	if err := b.setHoldout(parts); err != nil {
		return nil, err
	}
	trials, err := b.cut(parts, chosen)
	if err != nil {
		return nil, err
	}

	methods := slices.DeleteFunc(model.Methods(), func(m *model.Method) bool { return m == model.Fixed }) // it has seen the later periods
	b.Scores = []Score{{Name: Textbook}, {Name: Uncalibrated}}
	for _, m := range methods {
		b.Scores = append(b.Scores, Score{Name: m.Name})
	}
	if err := model.Each(ctx, len(trials), progress, func(i int) { trials[i].playAll(methods) }); err != nil {
		return nil, err
	}
	for i := range b.Scores {
		for _, t := range trials {
			b.Scores[i].add(t.plays[i], t.price)
		}
	}
	b.Scores = slices.DeleteFunc(b.Scores, func(s Score) bool { return s.Borrowed == len(trials) })
	if b.Priced {
		b.spendSameMoney(ctx, trials)
	}
	return b, ctx.Err()
}

// FewestEarly is how many periods a part needs before the holdout, for a deviation.
const FewestEarly = 2

func (b *Backtest) setHoldout(parts []*model.Part) error {
	var twoYears int
	for _, p := range parts {
		if p.History != nil && len(p.History.Demand) > b.Longest {
			b.Longest, b.Period, twoYears = len(p.History.Demand), p.History.Period, int(math.Round(2*p.PeriodsPerYear()))
		}
	}
	if b.Holdout == 0 {
		b.Holdout = max(1, min(b.Longest/3, twoYears))
	}
	switch most := b.Longest - FewestEarly; {
	case b.Longest == 0:
		return errors.New("no part has a history to replay: open a file of use by period, or an issue log")
	case most < 1:
		return fmt.Errorf("a backtest needs %d periods of history, and the longest has %d", FewestEarly+1, b.Longest)
	case b.Holdout < 1 || b.Holdout > most:
		return fmt.Errorf("the history has %d periods, of which %d are needed to plan on: hold out 1 to %d, not %d", b.Longest, FewestEarly, most, b.Holdout)
	}
	return nil
}

// Early returns the parts as they stood before the last periods of their
// histories, with the Peers that those shorter histories teach.
func Early(parts []*model.Part, holdout int) []*model.Part {
	early := make([]*model.Part, len(parts))
	for i, p := range parts {
		if early[i] = p.Clone(); p.History != nil {
			h, n := p.History, max(0, len(p.History.Demand)-holdout)
			early[i].History = &model.History{Period: h.Period, Labels: h.Labels[:min(n, len(h.Labels))], Demand: h.Demand[:n:n]}
		}
	}
	peers := model.Learn(early)
	for _, p := range early {
		p.Peers = peers
	}
	return early
}

// cut returns the trials of the parts that can be replayed, and notes the others.
func (b *Backtest) cut(parts, chosen []*model.Part) ([]trial, error) {
	wanted := map[int]bool{}
	for _, p := range chosen {
		wanted[p.Key] = true
	}
	var trials []trial
	var short, unplanned, otherSource int
	var reason string
	for i, early := range Early(parts, b.Holdout) {
		if chosen != nil && !wanted[early.Key] {
			continue
		}
		if early.History == nil || early.History.Analysis().Periods < FewestEarly {
			short++
			continue
		}
		in, err := early.Inputs()
		if err != nil {
			if unplanned++; reason == "" {
				reason = early.ID + ": " + err.Error()
			}
			continue
		}
		otherSource += count(in.Source.Name != "history")
		later := parts[i].History.Demand[len(early.History.Demand):]
		trials = append(trials, trial{early: early, price: in.Price, replay: Replay(&in, later)})
		b.Priced = b.Priced || in.Price > 0
	}
	b.Refused = unplanned
	all := len(trials)
	trials = slices.DeleteFunc(trials, func(t trial) bool { return b.Priced && t.price == 0 })
	switch b.Parts = len(trials); {
	case all == 0 && unplanned > 0:
		return nil, errors.New("no part with a history can be planned; " + reason)
	case all == 0:
		return nil, fmt.Errorf("none of these parts has %d observed periods before its last %d: hold out fewer, or choose others", FewestEarly, b.Holdout)
	}
	b.Notes = note(b.Notes, short, "left out, with too little history: %s")
	b.Notes = note(b.Notes, unplanned, "left out, as they cannot be planned: %s (%s)", reason)
	b.Notes = note(b.Notes, all-b.Parts, "left out, with no price: %s")
	b.Notes = note(b.Notes, otherSource, "planned from another source than their history, which may have seen the later periods: %s")
	return trials, nil
}

// Replay returns a replay of some of the history of a part that has one.
func Replay(in *model.Inputs, demand []float64) sim.Replay {
	return sim.Replay{Demand: demand, Period: in.Part.Calendar().Years(in.Part.History.Period), LeadTime: in.LeadTime}
}

// playAll replays the textbook plan, the uncalibrated one, and each method's. The first method is the recommended one.
func (t *trial) playAll(methods []*model.Method) {
	plans := t.early.Plans(methods...)
	recommended := &plans[0]
	of := func(p *model.Plan) play {
		borrowed := p.Status != model.OK
		if borrowed {
			p = recommended
		}
		result := t.play(Rule(p), p.Rate, p.Outcome.FillRate)
		result.borrowed = borrowed
		return result
	}
	uncalibrated := t.early.With(field.Calibrate, field.Value{Text: "no"}).Plan(model.Recommended)
	textbook := textbookPolicy(&recommended.Inputs, t.early.History.Analysis().Summary)
	t.plays = append(t.plays, t.play(sim.Rule{Policy: textbook}, recommended.Rate, recommended.Chance()), of(&uncalibrated))
	for i := range plans {
		t.plays = append(t.plays, of(&plans[i]))
	}
}

func textbookPolicy(in *model.Inputs, early forecast.Summary) policy.Policy {
	perYear := in.Part.PeriodsPerYear()
	p := policy.Problem{Demand: policy.Demand{Rate: early.Mean * perYear, Variance: early.Variance * perYear, LeadTime: in.LeadTime}, Costs: in.Costs}
	level := dist.Normal{Mean: p.Mean(), SD: p.SD()}.Level(1 - in.Chance())
	return policy.Policy{ReorderPoint: max(-1, policy.RoundUp(level)), OrderQty: max(1, policy.RoundUp(p.EOQ()))}
}

func (s *Score) add(p play, price float64) {
	s.Asked += p.Asked
	s.Served += p.Served
	s.Stock += price * p.OnHand
	s.TiedUp += price * float64(p.top)
	s.Orders += p.Orders
	s.Borrowed += count(p.borrowed)
	s.expected += p.rate
	s.promised += p.rate * p.promised
	if fill, moved := p.FillRate(); moved {
		s.fills += fill
		s.moved++
	}
}

func (b *Backtest) spendSameMoney(ctx context.Context, trials []trial) {
	parts := make([]*model.Part, len(trials))
	for i, t := range trials {
		parts[i] = t.early
	}
	budget, err := NewBudget(ctx, parts, nil)
	if err != nil {
		return // cancelled: every part here has a price and a plan
	}
	spent, err := budget.Within(b.Scores[0].TiedUp)
	if err != nil {
		b.Notes = append(b.Notes, "no budget is replayed: the stated service levels and classes alone tie up more than the textbook plan")
		return
	}
	score := Score{Name: SameMoney}
	for i, t := range trials {
		chosen, _ := spent.Policy(i)
		promised, _ := spent.FillRateOf(i)
		score.add(t.play(sim.Rule{Policy: chosen}, t.plays[0].rate, promised), t.price)
	}
	b.Scores = slices.Insert(b.Scores, min(3, len(b.Scores)), score)
}
