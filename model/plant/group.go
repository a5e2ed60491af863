package plant

import (
	"cmp"
	"slices"

	"spares/model"
	"spares/model/field"
)

// A Group is the totals of some parts. Its money counts those that have a price.
type Group struct {
	Name                    string
	Parts, Planned, Stocked int
	Demand, Served          float64 // units a year, as the plans expect
	Purchases, Cost         float64 // a year; Cost is the true cost
	Stock, TiedUp           float64 // the stock's mean value, and price × (r + Q)

	Counted, ToOrder int // parts whose stock is given, and those of them to order now
	OrderValue       float64

	Compared, AtRisk int     // parts with a policy today, and those of them at risk
	Release, Add     float64 // stock value that the plan frees on some parts, and needs on others
	Saving           float64
}

// FillRate returns the share of the group's units that its plans serve, and false where it has no demand.
func (g Group) FillRate() (float64, bool) { return ratio(g.Served, g.Demand) }

func ratio(part, whole float64) (float64, bool) {
	if whole == 0 {
		return 0, false
	}
	return part / whole, true
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func (g *Group) add(l *Line) {
	g.Parts++
	if o := l.Order; o != nil {
		g.Counted++
		g.ToOrder += count(o.Units > 0)
		g.OrderValue += o.Value
	}
	if t := l.Today; t != nil {
		g.Compared++
		g.AtRisk += count(t.AtRisk)
		g.Release += max(t.Release, 0)
		g.Add += max(-t.Release, 0)
		g.Saving += t.Saving
	}
	p := &l.Plan
	if p.Status != model.OK {
		return
	}
	g.Planned++
	g.Stocked += count(Rule(p).Top() > 0)
	g.Demand += p.Rate
	g.Served += p.Rate * p.Outcome.FillRate
	g.Purchases += p.Rate * p.Price
	g.Stock += p.Price * p.Outcome.OnHand
	g.TiedUp += TiedUp(p)
	if p.Priced {
		g.Cost += p.Outcome.Cost.Total()
	}
}

// ByClass returns the totals by criticality class, from A. Parts with none come last, under no name.
func (s *Survey) ByClass() []Group {
	return s.groups(func(l *Line) string { return l.Plan.Criticality.Name })
}

// ByMachine returns the totals by machine, in the order of their names. Parts with none come last, under no name.
func (s *Survey) ByMachine() []Group {
	return s.groups(func(l *Line) string { return l.Plan.Part.Text(field.Machine) })
}

func (s *Survey) groups(nameOf func(*Line) string) []Group {
	var groups []Group
	place := map[string]int{}
	for _, line := range s.Lines {
		name := nameOf(line)
		if _, known := place[name]; !known {
			place[name] = len(groups)
			groups = append(groups, Group{Name: name})
		}
		groups[place[name]].add(line)
	}
	slices.SortFunc(groups, func(a, b Group) int {
		return cmp.Or(count(a.Name == "")-count(b.Name == ""), cmp.Compare(a.Name, b.Name))
	})
	return groups
}

// A Rank is a part's place in a Pareto ranking.
type Rank struct {
	*Line
	Amount     float64
	Cumulative float64 // the share of the total, with this part
	Class      string  // A until the parts before it make 80%, B until they make 95%, then C
}

// ByValue ranks the parts that have a price and a demand by their yearly purchases.
func (s *Survey) ByValue() []Rank {
	return s.rank(func(p *model.Plan) (float64, bool) { return p.Rate * p.Price, p.Planned() && p.Price > 0 })
}

// ByFailures ranks the parts by the failures or issues on their record or, with no record, by those expected in a year.
func (s *Survey) ByFailures() []Rank {
	return s.rank(func(p *model.Plan) (float64, bool) {
		if p.Part.Has(field.Failures) {
			return p.Part.Number(field.Failures), true
		}
		if seen, err := p.Part.Seen(); err == nil {
			return seen.Failures, true
		}
		return p.Rate, p.Planned()
	})
}

func (s *Survey) rank(amountOf func(*model.Plan) (float64, bool)) []Rank {
	var ranks []Rank
	var total, sum float64
	for _, line := range s.Lines {
		if amount, ok := amountOf(&line.Plan); ok {
			ranks = append(ranks, Rank{Line: line, Amount: amount})
			total += amount
		}
	}
	if total == 0 {
		return nil
	}
	slices.SortFunc(ranks, func(a, b Rank) int {
		return cmp.Or(cmp.Compare(b.Amount, a.Amount), a.Plan.Part.Key-b.Plan.Part.Key)
	})
	for i := range ranks {
		r := &ranks[i]
		switch before := sum/total + 1e-12; {
		case before < 0.8:
			r.Class = "A"
		case before < 0.95:
			r.Class = "B"
		default:
			r.Class = "C"
		}
		sum += r.Amount
		r.Cumulative = min(1, sum/total)
	}
	return ranks
}
