package workbench

import (
	"spares/model"
	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

// answers are all that the panes show of one state of a part.
type answers struct {
	own, iteration, gamma, poisson model.Plan
	stockout                       model.Stockout
}

// flows reports whether the models have anything to work on.
func (a *answers) flows() bool { return a != nil && a.own.Planned() && a.own.Rate > 0 }

// An answerCache keeps the latest answers, so that an edit is planned once and its predecessor not again.
type answerCache [3]*answers

func (c *answerCache) of(p *model.Part, iterate *model.Method) *answers {
	if p == nil {
		return nil
	}
	at := len(c) - 1
	var found *answers
	for i, a := range c {
		if a != nil && a.own.Part == p && a.iteration.Method == iterate {
			at, found = i, a
		}
	}
	if found == nil {
		plans := p.Plans(p.Method(), model.Poisson, model.HadleyWhitinGamma, iterate)
		found = &answers{own: plans[0], poisson: plans[1], gamma: plans[2], iteration: plans[3]}
		if found.flows() {
			found.stockout = model.NewStockout(&found.gamma)
		}
	}
	copy(c[1:], c[:at])
	c[0] = found
	return found
}

// A line builds a run of spans in which numbers carry their differences from before.
type line struct {
	now, before *answers
	spans       []canvas.Span
}

func (l *line) text(s string) *line { return l.as(theme.Muted, s) }

func (l *line) as(role theme.Role, s string) *line {
	l.spans = append(l.spans, canvas.S(role, s))
	return l
}

// number adds what of reads from the answers; of reports false where they do not have it.
func (l *line) number(style func(float64) string, of func(*answers) (float64, bool)) *line {
	x, _ := of(l.now)
	l.as(theme.Strong, style(x))
	if l.before.flows() {
		if was, ok := of(l.before); ok {
			l.spans = append(l.spans, widget.Delta(x, was, style))
		}
	}
	return l
}

// measure adds a measure of one of the plans, by its column name.
func (l *line) measure(name string, plan func(*answers) *model.Plan) *line {
	m := model.MeasureNamed(name)
	return l.number(m.Scale.Format, func(a *answers) (float64, bool) { return m.Of(plan(a)) })
}

func ownPlan(a *answers) *model.Plan       { return &a.own }
func iterationPlan(a *answers) *model.Plan { return &a.iteration }
func poissonPlan(a *answers) *model.Plan   { return &a.poisson }
