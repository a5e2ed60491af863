package whatif

import (
	"context"
	"math"
	"slices"

	"spares/model"
	"spares/model/human"
	"spares/model/whatif"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
)

type curveQuery struct {
	ranges *ranges
	row    int
}

// A curve is the cost of keeping the policy as one input moves from half to double.
type curve struct {
	whatif.Margin
	xs          []float64
	kept, short []float64 // the extra cost, where the policy meets its target and where it does not
}

func (q curveQuery) work(ctx context.Context, progress session.Progress) (*curve, error) {
	m := q.ranges.margins[q.row]
	c := &curve{Margin: m, xs: m.Including(m.Round(m.Scaled(0.5), m.Scaled(2), sweepSteps))}
	c.kept = slices.Repeat([]float64{math.NaN()}, len(c.xs))
	c.short = slices.Clone(c.kept)
	return c, model.Each(ctx, len(c.xs), progress, func(i int) {
		if r := whatif.Keep(&q.ranges.plan, m.Apply(q.ranges.part, c.xs[i])); r.Verdict == whatif.MissesTarget {
			c.short[i] = r.Share()
		} else {
			c.kept[i] = r.Share()
		}
	})
}

func (p *rangesPane) drawCurve(v canvas.View, r *ranges, m whatif.Margin) {
	q := curveQuery{r, marginOf(r.margins, m.Field)}
	p.curve.Ensure(p.s, q, "Pricing the policy", q.work)
	c, ok := await(p.choices, &p.curve, v.Inset(2, 1))
	if !ok {
		return
	}
	plot := chart.Plot{
		X: inputAxis(c.Input, c.xs), Y: chart.Axis{Zero: true, Format: human.Percent},
		Series: []chart.Series{{X: c.xs, Y: c.kept}},
		HMarks: []chart.Mark{{At: whatif.Tolerance}},
	}
	if slices.ContainsFunc(c.short, func(y float64) bool { return !math.IsNaN(y) }) {
		plot.Series[0].Name = "on target"
		plot.Series = append(plot.Series, chart.Series{Name: "misses the target", X: c.xs, Y: c.short, Role: theme.Bad})
	}
	for _, e := range []whatif.Edge{c.Low, c.High} {
		if c.Own.Verdict == whatif.Safe && !e.Open() {
			plot.VMarks = append(plot.VMarks, chart.Mark{At: e.X, Label: c.Number(e.X), Role: theme.Good})
		}
	}
	plot.Draw(v.Box(canvas.Box{Title: "Its cost over the best, if " + lower(name(c.Field)) + " is really otherwise"}).Inset(1, 0))
}
