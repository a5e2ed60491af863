package workbench

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"spares/model"
	"spares/model/explain"
	"spares/model/human"
	"spares/model/policy"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

var iterated = []*model.Method{model.HadleyWhitinNormal, model.HadleyWhitinGamma, model.HadleyWhitinPoisson}

const (
	stepTime = 900 * time.Millisecond
	// slowSteps are played at that pace; the rest, which barely move, at five times it.
	slowSteps = 5
)

// An iterationPane shows the Hadley–Whitin steps, all at once or one after another.
type iterationPane struct {
	s       *session.Session
	chosen  *model.Method
	reached int // the steps shown so far; 0 for all
	playing int // counts each start and stop, so that an old timer knows itself; odd while playing
}

// method returns the iteration to show: the user's choice, else the part's own, else the gamma.
func (p *iterationPane) method(part *model.Part) *model.Method {
	switch {
	case p.chosen != nil:
		return p.chosen
	case slices.Contains(iterated, part.Method()):
		return part.Method()
	}
	return model.HadleyWhitinGamma
}

func (p *iterationPane) nextDemand() {
	p.chosen = iterated[(slices.Index(iterated, p.method(p.s.Part()))+1)%len(iterated)]
}

func (p *iterationPane) play(current func() *answers) {
	if p.playing++; p.playing%2 == 0 {
		return
	}
	run := p.playing
	var advance func()
	advance = func() {
		if run != p.playing {
			return
		}
		if p.advance(1, current()); p.reached == 0 {
			p.playing++
		} else if p.reached <= slowSteps {
			p.s.After(stepTime, advance)
		} else {
			p.s.After(stepTime/5, advance)
		}
	}
	advance()
}

func (p *iterationPane) step(by int, now *answers) {
	p.playing += p.playing % 2
	p.advance(by, now)
}

func (p *iterationPane) advance(by int, now *answers) {
	if !now.flows() {
		p.reached = 0
		return
	}
	states := len(now.iteration.Iteration.Steps) + 1
	p.reached = (min(p.reached, states-1) + by + states) % states
}

func (*iterationPane) name() string { return "Hadley–Whitin" }

func (*iterationPane) explain(now *answers) []*explain.Sheet { return explain.Plan(&now.iteration) }

func (*iterationPane) summary(now, before *answers) []canvas.Span {
	l := &line{now: now, before: before}
	if now.iteration.Status == model.NoSolution {
		return l.as(theme.Warning, "no solution").spans
	}
	return l.text("Q ").measure("order_qty", iterationPlan).text("  r ").measure("reorder_point", iterationPlan).spans
}

func (p *iterationPane) draw(v canvas.View, box canvas.Box, now, before *answers) {
	plan := &now.iteration
	steps := plan.Iteration.Steps
	box.Title = strings.Replace(plan.Method.Label, ",", " ·", 1)
	box.Right = human.Count(len(steps), "step")
	verdict := verdictLine(now, before)
	if p.reached > 0 && p.reached <= len(steps) {
		box.Right, verdict = fmt.Sprintf("step %d of %d", p.reached, len(steps)), narrate(steps, p.reached-1)
		steps = steps[:p.reached]
	}
	v = v.Box(box).Inset(1, 0)
	v = v.Below(max(2, v.WrapSpans(0, verdict...)))
	if plan.Status == model.OK {
		v = drawNotes(v, plan.Warnings(), (v.Height()-7)/2)
	}

	tableWidth := 44
	table, plot := v, canvas.View{}
	if v.Width() >= tableWidth+26 {
		cols := v.Cols(tableWidth, 1, canvas.Flex)
		table, plot = cols[0], cols[2]
	} else if v.Height() >= 10 {
		rows := v.Rows(min(len(plan.Iteration.Steps)+1, v.Height()/2), canvas.Flex)
		table, plot = rows[0], rows[1]
	}
	drawSteps(table, steps, p.reached > 0)
	drawConvergence(plot, plan.Iteration, len(steps))
}

// raw writes a quantity before rounding, or a change in one.
func raw(x float64) string {
	if math.Abs(x) < 0.01 {
		return human.Digits(x, 1)
	}
	return human.Fixed(x, 2)
}

func verdictLine(now, before *answers) []canvas.Span {
	plan, l := &now.iteration, &line{now: now, before: before}
	if plan.Status == model.NoSolution {
		return l.as(theme.Warning, fmt.Sprintf("No solution at step %d: ", len(plan.Iteration.Steps))).
			as(theme.Text, "shortages cost less than the stock that would prevent them. Use the recommended policy.").spans
	}
	of := func(name string) func(*answers) (float64, bool) {
		return func(a *answers) (float64, bool) { return model.MeasureNamed(name).Of(&a.iteration) }
	}
	l.text("Settles at Q ").number(raw, of("q_raw")).text(" and r ").number(raw, of("r_raw"))
	l.text(fmt.Sprintf(": order %s at %s", human.Int(plan.Policy.OrderQty), human.Int(plan.Policy.ReorderPoint)))
	if plan.Priced {
		l.text(", for ").measure("cost_total", iterationPlan).text(" a year by this formula")
	}
	return l.text(".").spans
}

// narrate says what happens in one step.
func narrate(steps []policy.Step, i int) []canvas.Span {
	step, l := steps[i], &line{}
	if i == 0 {
		l.text("Start at the EOQ, ")
	} else {
		l.text("Its shortages make an order dearer: Q is ")
	}
	l.as(theme.Strong, raw(step.OrderQty))
	if step.Risk >= 1 {
		return l.text(". The risk worth running passes 100%: ").as(theme.Warning, "no solution.").spans
	}
	return l.text(". A ").as(theme.Strong, human.Percent(step.Risk)).text(" risk pays, so r is ").as(theme.Strong, raw(step.ReorderPoint)).text(".").spans
}

// drawSteps draws the steps that fit: the latest while they are played, else the first ones and the last.
func drawSteps(v canvas.View, steps []policy.Step, playing bool) {
	rows := max(0, min(len(steps), v.Height()-1))
	cut := len(steps) - rows
	decimals := func(x float64) int { return max(0, min(4, 6-len(human.Fixed(x, 0)))) }
	last := steps[len(steps)-1]
	widget.Table{
		Columns: []widget.Column{{Title: "step"}, {Title: "Q"}, {Title: "P(short)"}, {Title: "r"}, {Title: "short"}},
		Rows:    rows,
		Row: func(row int) []canvas.Span {
			i, role := row, theme.Text
			switch {
			case playing || row == rows-1:
				i += cut
			case cut > 0 && row == rows-2 && row > 0:
				return []canvas.Span{canvas.S(theme.Muted, "…")}
			}
			if i == len(steps)-1 {
				role = theme.Accent
			}
			s := steps[i]
			cells := []canvas.Span{canvas.S(theme.Muted, human.Int(i+1)), canvas.S(role, human.Fixed(s.OrderQty, decimals(last.OrderQty)))}
			if s.Risk >= 1 {
				return append(cells, canvas.S(theme.Warning, human.Compact(100*s.Risk)+"%"), canvas.S(theme.Warning, "none"))
			}
			risk := human.Fixed(100*s.Risk, 2) + "%"
			if s.Risk < 1e-4 {
				risk = human.Percent(s.Risk)
			}
			return append(cells, canvas.S(role, risk), canvas.S(role, human.Fixed(s.ReorderPoint, max(0, decimals(steps[0].ReorderPoint)-1))),
				canvas.S(role, human.Fixed(s.Shortage, decimals(steps[0].Shortage))))
		},
	}.Draw(v)
}

// drawConvergence plots the first steps on the axes of all of them, so that the frame holds still during play.
func drawConvergence(v canvas.View, it *policy.Iteration, reached int) {
	var xs, qs, rs []float64
	for i, step := range it.Steps {
		xs, qs, rs = append(xs, float64(i+1)), append(qs, step.OrderQty), append(rs, step.ReorderPoint)
	}
	plot := func(v canvas.View, name string, ys []float64, role theme.Role, limit []chart.Mark) {
		y := chart.Axis{Label: name, Min: slices.Min(ys), Max: slices.Max(ys)}
		for _, mark := range limit {
			y.Min, y.Max = min(y.Min, mark.At), max(y.Max, mark.At)
		}
		pad := max((y.Max-y.Min)/10, 1e-3*max(y.Max, -y.Min))
		y.Min, y.Max = y.Min-pad, y.Max+pad
		chart.Plot{
			X: chart.Axis{Label: "step", Min: 1, Max: max(2, float64(len(xs))), Whole: true}, Y: y, HMarks: limit,
			Series: []chart.Series{{X: xs[:reached], Y: ys[:reached], Role: role}},
			Points: []chart.Point{{X: xs[reached-1], Y: ys[reached-1], Role: role}},
		}.Draw(v)
	}
	switch last := it.Last(); {
	case !it.Solved:
		plot(v, "Q", qs, theme.Series(0), []chart.Mark{{At: it.Limit(), Label: "no solution from here", Role: theme.Warning}})
	case v.Height() >= 16 && last.ReorderPoint != it.Steps[0].ReorderPoint:
		rows := v.Rows(canvas.Flex, canvas.Flex)
		plot(rows[0], "order quantity Q", qs, theme.Series(0), nil)
		plot(rows[1], "reorder point r", rs, theme.Series(1), nil)
	default:
		plot(v, "order quantity Q", qs, theme.Series(0), nil)
	}
}
