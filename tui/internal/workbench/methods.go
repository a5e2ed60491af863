package workbench

import (
	"context"
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

// A methodsView lays every method's policy beside the others on the one yardstick.
type methodsView struct {
	s      *session.Session
	cursor widget.Cursor
	plans  session.Job[[2]*model.Part, comparison]
}

// A comparison is a part's plan by each method, and the same for its baseline where one is pinned.
type comparison struct{ now, baseline []model.Plan }

func newMethodsView(s *session.Session) *methodsView {
	m := &methodsView{s: s}
	m.cursor.Index = max(0, slices.Index(s.Part().Methods(), s.Part().Method()))
	return m
}

func (m *methodsView) chosen() *model.Method {
	methods := m.s.Part().Methods()
	return methods[min(m.cursor.Index, len(methods)-1)]
}

// adopted makes the method under the cursor the part's own on enter, and reports whether it did.
func (m *methodsView) adopted(msg tea.Msg) bool {
	if !keys.Enter.Is(msg) {
		return false
	}
	p, method := m.s.Accepted(), m.chosen()
	if plan := p.Plan(method); plan.Status != model.OK {
		m.s.Warn("%s has no policy to adopt for this part.", method.Label)
		return false
	}
	if method != p.Method() {
		m.s.Edit("adopt "+method.Label, p.With(field.Method, field.Value{Text: method.Name}))
	}
	m.s.Say("%s is now planned by: %s.", p.Title(), method.Label)
	return true
}

func (m *methodsView) draw(v canvas.View) {
	part, baseline := m.s.Part(), m.s.Baseline()
	m.plans.Ensure(m.s, [2]*model.Part{part, baseline}, "pricing the methods", func(context.Context, session.Progress) (comparison, error) {
		c := comparison{now: part.Plans(part.Methods()...)}
		if baseline != nil {
			c.baseline = baseline.Plans(part.Methods()...)
		}
		return c, nil
	})
	c, ready := m.plans.Result()
	if !ready {
		return
	}
	best := &c.now[0]
	v.Sub(1, 0, v.Width()-2, 2).Wrap(0, theme.Strong, methodsHeadline(c.now))
	if !best.Planned() {
		return
	}
	rows := v.Below(2).Rows(len(c.now)+3, canvas.Flex)
	inside := rows[0].Box(canvas.Box{Title: "Methods on one yardstick", Right: best.Part.Title(), Focused: true, Footer: "✓ the part's plan"})
	widget.Table{
		Columns: []widget.Column{{Title: "  Method", Left: true}, {Title: "Order"}, {Title: "At"}, {Title: "Served"},
			{Title: "Cost/year"}, {Title: "vs best"}, {Title: "Stock"}, {Title: "Orders a year"}, {Title: "Holding"}, {Title: "Ordering"}, {Title: "Shortage"}},
		Rows: len(c.now), Cursor: &m.cursor, Row: c.row,
	}.Draw(inside.Sub(0, 0, inside.Width()-1, inside.Height()))

	plan := &c.now[m.cursor.Index]
	detail := rows[1]
	if detail.Height() >= 14 {
		cols := detail.Cols(2*canvas.Flex, 3*canvas.Flex)
		drawTradeOff(cols[1], c.now, plan)
		detail = cols[0]
	}
	detail = detail.Box(canvas.Box{Title: plan.Method.Label}).Inset(1, 0)
	y := detail.WrapSpans(0, canvas.S(theme.Strong, plan.Advice()+" "), canvas.S(theme.Muted, plan.Method.Help))
	for _, warning := range plan.Warnings() {
		y = detail.Wrap(y, theme.Warning, "! "+human.Sentence(warning))
	}
	for _, note := range plan.Notes()[len(plan.Warnings()):] {
		y = detail.Wrap(y, theme.Muted, human.Sentence(note))
	}
}

func methodsHeadline(plans []model.Plan) string {
	best := &plans[0]
	today := slices.IndexFunc(plans, func(p model.Plan) bool { return p.Method == model.Current && p.Status == model.OK })
	if !best.Planned() {
		return best.Advice()
	}
	text := "Recommended: " + best.Advice()
	if today >= 0 && best.Rate > 0 {
		now := plans[today].Outcome
		text += fmt.Sprintf(" It serves %s against today's %s", human.Percent(best.Outcome.FillRate), human.Percent(now.FillRate))
		if saving := now.Cost.Total() - best.Outcome.Cost.Total(); best.Priced && saving >= 0 {
			text += ", and saves " + human.Money(saving) + " a year"
		} else if best.Priced {
			text += ", for " + human.Money(-saving) + " a year more"
		}
		text += "."
	}
	return text
}

func (c comparison) row(i int) []canvas.Span {
	plan := &c.now[i]
	own := "  "
	if plan.Method == plan.Part.Method() {
		own = "✓ "
	}
	cells := []canvas.Span{canvas.S(theme.Text, own+plan.Method.Label)}
	if plan.Status != model.OK {
		return append(cells, canvas.Span{}, canvas.Span{}, canvas.S(theme.Warning, "no solution"))
	}
	measure := func(name string) canvas.Span {
		m := model.MeasureNamed(name)
		cell := canvas.S(theme.Text, m.Text(plan))
		if x, ok := m.Of(plan); ok && c.baseline != nil {
			if was, ok := m.Of(&c.baseline[i]); ok && m.Scale.Format(was) != cell.Text {
				cell = canvas.S(theme.Changed, cell.Text+widget.Delta(x, was, m.Scale.Format).Text)
			}
		}
		return cell
	}
	money := func(x float64) canvas.Span {
		if !plan.Priced {
			return canvas.S(theme.Muted, human.None)
		}
		return canvas.S(theme.Muted, human.Money(x))
	}
	order, at, fill := measure("order_qty"), measure("reorder_point"), measure("fill_rate")
	if plan.Review != nil {
		order = canvas.S(theme.Text, "to "+human.Int(plan.Review.Level))
	}
	if plan.Rate > 0 && !plan.Outcome.Meets(plan.Target) {
		fill = canvas.S(theme.Bad, "✗ "+fill.Text)
	}
	cost, over := plan.Outcome.Cost, canvas.Span{}
	if least := c.now[0].Outcome.Cost.Total(); i > 0 && least > 0 {
		over = canvas.S(theme.Text, human.Signed(cost.Total()/least-1, human.Percent))
	}
	return append(cells, order, at, fill, measure("cost_true"), over, measure("average_stock"),
		canvas.S(theme.Muted, human.Number(plan.Outcome.Orders)), money(cost.Holding), money(cost.Ordering), money(cost.Shortage+cost.Waiting))
}

// drawTradeOff shows each method's true cost as a bar.
func drawTradeOff(v canvas.View, plans []model.Plan, chosen *model.Plan) {
	title, measure := "True cost a year", model.MeasureNamed("cost_true")
	if !chosen.Priced {
		title, measure = "Average stock", model.MeasureNamed("average_stock")
	}
	var items []chart.Item
	for i := range plans {
		plan := &plans[i]
		x, ok := measure.Of(plan)
		item := chart.Item{Label: plan.Method.Label, Value: x, Text: measure.Text(plan), Role: theme.Muted}
		if plan == chosen {
			item.Role = theme.Accent
		}
		if ok {
			items = append(items, item)
		}
	}
	v = v.Box(canvas.Box{Title: title}).Inset(1, 1)
	chart.Bars(v, items)
}
