package workbench

import (
	"math"

	"spares/model"
	"spares/model/explain"
	"spares/model/human"
	"spares/model/policy"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/theme"
)

// A stockoutPane shows gamma demand with its tail past r, and what that tail costs.
type stockoutPane struct{}

func (stockoutPane) name() string { return "Gamma stockout cost" }

func (stockoutPane) explain(now *answers) []*explain.Sheet { return explain.Stockout(&now.gamma) }

func ofStockout(of func(model.Stockout) float64) func(*answers) (float64, bool) {
	return func(a *answers) (float64, bool) { return of(a.stockout), true }
}

var (
	stockoutCost  = ofStockout(func(s model.Stockout) float64 { return s.Cost.Shortage })
	stockoutUnits = ofStockout(func(s model.Stockout) float64 { return s.Shortage })
)

func (stockoutPane) summary(now, before *answers) []canvas.Span {
	l := &line{now: now, before: before}
	if !now.own.Priced {
		return l.number(human.Number, stockoutUnits).text(" short a cycle").spans
	}
	return l.number(human.Money, stockoutCost).text(" a year").spans
}

func (stockoutPane) draw(v canvas.View, box canvas.Box, now, before *answers) {
	s := now.stockout
	if !s.Demand.Certain() {
		box.Footer = "shape " + human.Number(s.Demand.Shape()) + " · scale " + human.Number(s.Demand.Scale())
	}
	v = v.Box(box).Inset(1, 0)

	l := &line{now: now, before: before}
	if s.Borrowed {
		l.text("At the recommended r ")
	} else {
		l.text("At r ")
	}
	l.as(theme.Strong, raw(s.ReorderPoint)).text(", ").number(human.Percent, ofStockout(model.Stockout.Risk)).text(" of cycles run short: ")
	if l.as(theme.Strong, human.Number(s.Shortage)).text(" a cycle"); now.own.Priced {
		l.text(", ").number(human.Money, stockoutCost).text(" a year")
	}
	l.text(".")
	v = v.Below(max(2, v.WrapSpans(0, l.spans...)))
	v = drawBelow(v, stockoutFacts(v, now))

	if s.Demand.Certain() {
		v.Wrap(1, theme.Muted, "Demand in one lead time is exactly "+human.Number(s.Demand.Mean)+", so it has no tail to pay for.")
		return
	}
	charts := v.Rows(v.Height()*4/9, canvas.Flex)
	switch {
	case v.Width() >= 70:
		charts = v.Cols(canvas.Flex, 2, canvas.Flex)
	case v.Height() < 8:
		charts = []canvas.View{v, {}}
	}
	drawDensity(charts[0], s)
	drawCostLines(charts[len(charts)-1], s, now.own.Priced)
}

func stockoutFacts(v canvas.View, now *answers) [][]canvas.Span {
	s := now.stockout
	var lines [][]canvas.Span
	if now.own.Priced {
		l := (&line{}).text("stockout"+canvas.HardSpace).as(theme.Strong, human.Money(s.Cost.Shortage))
		l.text(" holding"+canvas.HardSpace).as(theme.Text, human.Money(s.Cost.Holding))
		l.text(" ordering"+canvas.HardSpace).as(theme.Text, human.Money(s.Cost.Ordering))
		lines = v.Lines(l.spans...)
	}
	if shortcut, risk, ok := s.Shortcut(); ok {
		l := (&line{}).text("A normal table: r ").as(theme.Text, raw(shortcut)).text(", ").as(theme.Text, human.Percent(risk)).text(" short")
		lines = append(lines, v.Lines(l.spans...)...)
	}
	return lines
}

func drawDensity(v canvas.View, s model.Stockout) {
	g := s.Demand
	from := min(max(0, g.Mean-4*g.SD), s.ReorderPoint)
	to := max(s.ReorderPoint+g.SD, g.Level(max(s.Risk()/8, 1e-300)), g.Level(0.02))
	n := 2 * max(2, v.Width())
	xs, ys := chart.Sample(from+(to-from)/float64(2*n), to, n, g.Density)
	y := chart.Axis{Zero: true, Format: func(float64) string { return "" }}
	if g.Shape() < 1 { // the density is endless at 0, and would flatten the rest
		y.Max = ys[n/12]
		for i := range ys {
			ys[i] = min(ys[i], y.Max)
		}
	}
	chart.Plot{
		X: chart.Axis{Label: "demand in a lead time", Min: from, Max: to}, Y: y,
		Series: []chart.Series{{Kind: chart.Area, X: xs, Y: ys, Tail: func(x float64) bool { return x > s.ReorderPoint }}},
		VMarks: []chart.Mark{{At: s.ReorderPoint, Label: "r", Role: theme.Warning}},
	}.Draw(v)
}

func drawCostLines(v canvas.View, s model.Stockout, priced bool) {
	reach := 2 * max(s.Demand.SD, s.Shortage/max(s.Risk(), 1e-300))
	from, to := max(0, s.ReorderPoint-reach), s.ReorderPoint+reach
	top := 1.5 * max(s.CostAt(to).Total(), s.Cost.Shortage)
	curve := func(name string, role theme.Role, of func(policy.YearlyCost) float64) chart.Series {
		xs, ys := chart.Sample(from, to, max(2, v.Width()), func(r float64) float64 {
			if cost := of(s.CostAt(r)); cost >= 0 && cost <= top {
				return cost
			}
			return math.NaN()
		})
		return chart.Series{Name: name, X: xs, Y: ys, Role: role}
	}
	y := chart.Axis{Zero: true, Format: human.Compact}
	if !priced {
		y.Format = func(float64) string { return "" }
	}
	mark := chart.Point{X: s.ReorderPoint, Y: s.Cost.Total(), Glyph: '▼', Label: "least"}
	if s.Borrowed {
		mark.Label = "r"
	}
	chart.Plot{
		X: chart.Axis{Label: "r", Min: from, Max: to}, Y: y, Points: []chart.Point{mark},
		Series: []chart.Series{
			curve("total", theme.Series(0), policy.YearlyCost.Total),
			curve("holding", theme.Series(2), func(c policy.YearlyCost) float64 { return c.Holding }),
			curve("stockout", theme.Series(1), func(c policy.YearlyCost) float64 { return c.Shortage }),
		},
	}.Draw(v)
}
