package demand

import (
	"fmt"
	"math"

	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/model/life"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

const lifeAdvice = "Press a to type how long the parts lasted, or paste a list of lives or of dated replacements.\n\n" +
	"If you know the Weibull shape and scale, set them in the form instead."

func lifePage(p *model.Part) page {
	var pg page
	switch w, err := p.Wear(); {
	case err == nil:
		pg = wearPage(p, w)
	case w.Fit != nil && w.Positions > 0:
		belief := p.LivesBelief()
		pg = page{
			verdict:   fmt.Sprintf("Cannot tell how it wears: %v. By the count alone, expect %s.", err, pace(p, belief.Posterior().Rate())),
			statistic: beliefStatistic(belief), panels: []panel{beliefPanel(belief)},
		}
	case p.Lives != nil && p.Lives.Chosen().Err == nil:
		fit := p.Lives.Chosen()
		pg = page{
			verdict:   fmt.Sprintf("%s. %s", aging(fit.Distribution, fit), human.Sentence(err.Error())),
			statistic: lifeStatistic(fit.Distribution, fit, p.Lives.UnitName()), panels: curvePanels(p.Lives, fit.Distribution, p.Lives.UnitName()),
		}
	case p.Lives == nil && !p.Has(field.LifeShape) && !p.Has(field.LifeScale):
		pg = page{verdict: "Nothing is known of how long this part lasts.", panels: advice(lifeAdvice)}
	default:
		pg = page{verdict: human.Sentence(err.Error()), panels: advice(lifeAdvice)}
	}
	if p.Lives != nil {
		pg.panels = append(pg.panels, fitsPanel("fits", "Fits", p.Lives))
	}
	if p.Repairs != nil {
		pg.panels = append(pg.panels, fitsPanel("repairs", "Repair times", p.Repairs))
	}
	return pg
}

func wearPage(p *model.Part, w model.Wear) page {
	this, next := windows(p, w)
	now, then := w.Need(p.LifeModel(), 0), w.Need(p.LifeModel(), 1)
	var change string
	switch growth := then/now - 1; {
	case now < 0.05 || !(growth < 10):
		change = human.Number(then)
	case growth >= 0.005:
		change = human.Fixed(100*growth, 0) + "% more"
	case growth <= -0.005:
		change = human.Fixed(-100*growth, 0) + "% fewer"
	default:
		change = "about as many"
	}
	unit, lives := w.Unit.String()+"s", p.Lives
	if lives != nil && lives.Unit == field.NoUnit {
		lives = nil
	}
	return page{
		verdict:   fmt.Sprintf("%s: expect %s %s, and %s %s.", aging(w.Life, w.Fit), human.Number(now), this, change, next),
		statistic: lifeStatistic(w.Life, w.Fit, unit),
		panels:    append([]panel{needPanel(p, w)}, curvePanels(lives, w.Life, unit)...),
	}
}

// aging judges by the interval of a fitted Weibull's shape, or by the shape itself where there is no fit.
// A lognormal's hazard always rises and then falls: what counts is whether most parts live to see the fall.
func aging(d life.Distribution, fit *life.Fit) string {
	if d.Family == life.Lognormal && d.Hazard(d.Quantile(0.9)) < d.Hazard(d.Quantile(0.5)) {
		return "Its risk peaks early, then eases"
	} else if d.Family == life.Lognormal {
		return "Wears out"
	}
	shape := life.Interval{Low: d.Shape(), High: d.Shape()}
	if fit != nil {
		shape = fit.Interval(life.Distribution.Shape)
	}
	switch life.AgingOf(shape) {
	case life.WearsOut:
		return "Wears out"
	case life.FailsYoung:
		return "Fails young"
	}
	if shape.High > 1.5 || shape.Low < 0.7 {
		return "No clear sign of wear yet"
	}
	return "Fails at random"
}

// windows names the period that is planned and the one after it.
func windows(p *model.Part, w model.Wear) (this, next string) {
	if math.Abs(float64(w.Period)-1) < 1e-9 {
		return "this year", "next year"
	}
	return "in " + human.Time(w.Period, p.Calendar()), "in the next"
}

func lifeStatistic(d life.Distribution, fit *life.Fit, unit string) string {
	with := func(of func(life.Distribution) float64) string {
		if fit != nil {
			if in := fit.Interval(of); in.High > in.Low {
				return fmt.Sprintf("%s (%s)", human.Number(of(d)), between(in))
			}
		}
		return human.Number(of(d))
	}
	name, scale := "Weibull", "scale"
	if d.Family == life.Lognormal {
		name, scale = "Lognormal", "median"
	}
	text := fmt.Sprintf("%s shape %s, %s %s %s; mean life %s %s", name, with(life.Distribution.Shape), scale, human.Number(d.Scale()), unit, with(life.Distribution.Mean), unit)
	if fit != nil {
		text += "; ranges are 90% intervals"
	}
	return text + "."
}

func between(in life.Interval) string { return human.Compact(in.Low) + "–" + human.Compact(in.High) }

func needPanel(p *model.Part, w model.Wear) panel {
	const ahead = 5
	return panel{name: "need", title: "Need, by renewal and by hazard", draw: func(v canvas.View) {
		this, next := windows(p, w)
		plot := chart.Plot{X: chart.Axis{Label: "period", Whole: true}, Y: chart.Axis{Label: "units", Zero: true}}
		if this == "this year" {
			plot.X.Label = "year"
		}
		var rows [][]canvas.Span
		for _, m := range []struct {
			model model.LifeModel
			takes string
		}{{model.Renewal, "is new"}, {model.Hazard, "is as old"}} {
			periods, needs := chart.Sample(1, ahead, ahead, func(period float64) float64 { return w.Need(m.model, int(math.Round(period))-1) })
			plot.Series = append(plot.Series, chart.Series{Name: string(m.model), X: periods, Y: needs})
			rows = append(rows, marked(m.model == p.LifeModel(), string(m.model), human.Number(needs[0]), human.Number(needs[1]), m.takes))
		}
		_, y := table(v, rows, left("  "+human.Amount(w.Positions, "place")), widget.Column{Title: this}, widget.Column{Title: next}, left("the spare"))
		switch {
		case w.AgesKnown:
			y = v.Wrap(y, theme.Muted, "From each one's age on the last date recorded.")
		case w.Age == 0:
			y = v.Wrap(y, theme.Muted, "All start new: set Age if they have been in use.")
		}
		plot.Draw(v.Below(y + min(1, v.Height()/14)))
	}}
}

func left(title string) widget.Column { return widget.Column{Title: title, Left: true} }

func table(v canvas.View, rows [][]canvas.Span, columns ...widget.Column) (x, y int) {
	return widget.Table{Columns: columns, Rows: len(rows), Row: func(i int) []canvas.Span { return rows[i] }}.Draw(v)
}

// curvePanels draws a distribution, with any lives on it.
func curvePanels(lives *model.Lives, d life.Distribution, unit string) []panel {
	var positions []life.Position
	oldest := d.Quantile(0.99)
	if lives != nil && lives.Sample().Failures > 0 {
		positions = thinned(lives.Sample().Positions())
		oldest = min(max(oldest, lives.Sample().Longest()), 2*lives.Sample().Longest())
	}
	age := chart.Axis{Label: "age, " + unit, Min: 0, Max: oldest}
	mean := []chart.Mark{{At: d.Mean(), Label: "mean life"}}
	curve := func(v canvas.View, f func(float64) float64) chart.Series {
		n := 2 * max(v.Width(), 8)
		xs, ys := chart.Sample(oldest/float64(n), oldest, n, f)
		return chart.Series{X: xs, Y: ys}
	}
	return []panel{
		{name: "plot", title: "Probability plot", draw: func(v canvas.View) { probabilityPlot(d, positions, unit).Draw(v) }},
		{name: "reliability", title: "Reliability", draw: func(v canvas.View) {
			plot := chart.Plot{X: age, Y: chart.Axis{Label: "share still working", Min: 0, Max: 1, Format: human.Percent}, VMarks: mean}
			plot.Series = []chart.Series{curve(v, d.Survival)}
			plot.Draw(v)
		}},
		{name: "hazard", title: "Hazard", draw: func(v canvas.View) {
			per := math.Pow(10, max(0, math.Ceil(-math.Log10(d.Hazard(oldest/2)))))
			plot := chart.Plot{X: age, Y: chart.Axis{Label: fmt.Sprintf("failures per %s %s", human.Compact(per), unit), Zero: true}, VMarks: mean}
			plot.Series = []chart.Series{curve(v, func(t float64) float64 { return per * d.Hazard(t) })}
			plot.Draw(v)
		}},
	}
}

// thinned keeps no more points than a terminal can tell apart, the first and last among them.
func thinned(positions []life.Position) []life.Position {
	const most = 300
	if len(positions) <= most {
		return positions
	}
	kept := make([]life.Position, most)
	for i := range kept {
		kept[i] = positions[i*(len(positions)-1)/(most-1)]
	}
	return kept
}

// probabilityPlot is drawn on the family's own paper, where its distributions are straight lines.
func probabilityPlot(d life.Distribution, positions []life.Position, unit string) chart.Plot {
	paper := life.Distribution{Family: d.Family, Spread: 1}
	plot := chart.Plot{
		X: chart.Axis{Label: "age, " + unit, Log: true},
		Y: chart.Axis{Label: "failed by then", Format: func(score float64) string {
			if failed := 1 - paper.Survival(math.Exp(score)); failed < 0.99 {
				return human.Digits(100*failed, 2) + "%"
			}
			return human.Percent(min(1-paper.Survival(math.Exp(score)), 0.99999))
		}},
	}
	ends := []float64{d.Quantile(0.02), d.Quantile(0.98)}
	if len(positions) > 0 {
		ends = []float64{positions[0].Time * 0.9, positions[len(positions)-1].Time * 1.1}
	}
	plot.Series = []chart.Series{{Name: d.Family.Label(), X: ends, Y: []float64{d.Score(ends[0]), d.Score(ends[1])}}}
	points := chart.Series{Name: "failures", Kind: chart.Points, Role: theme.Series(1)}
	for _, p := range positions {
		points.X, points.Y = append(points.X, p.Time), append(points.Y, d.Family.Score(p.Failed))
	}
	plot.Y.Min, plot.Y.Max = d.Score(ends[0]), d.Score(ends[1])
	if len(positions) > 0 {
		plot.Y.Min, plot.Y.Max = min(plot.Y.Min, points.Y[0]), max(plot.Y.Max, points.Y[len(points.Y)-1])
		plot.Series[0].Name, plot.Series[0].Role = "", theme.Series(0)
		plot.Series = []chart.Series{points, plot.Series[0]}
	}
	return plot
}

func fitsPanel(name, title string, lives *model.Lives) panel {
	s := lives.Sample()
	title = fmt.Sprintf("%s in %s, from %s of %s", title, lives.UnitName(), human.Int(s.Failures), human.Count(s.Units(), "unit"))
	return panel{name: name, title: title, rows: 7, draw: func(v canvas.View) {
		var rows [][]canvas.Span
		var lacks error
		add := func(inUse bool, name string, d life.Distribution, aicc float64, err error) {
			if err != nil {
				rows, lacks = append(rows, cells(theme.Muted, "  "+name, human.None, human.None, human.None, human.None)), err
				return
			}
			rows = append(rows, marked(inUse, name, human.Number(d.Shape()), human.Compact(d.Scale()), human.Compact(d.Mean()), human.Fixed(aicc, 1)))
		}
		for _, fit := range lives.Fits() {
			add(fit == lives.Chosen(), fit.Family.Label(), fit.Distribution, fit.AICc, fit.Err)
		}
		line, err := s.Regress()
		add(false, "Weibull, ranks", line.Distribution, math.NaN(), err)
		_, y := table(v, rows, left("  best first"), widget.Column{Title: "shape"}, widget.Column{Title: "scale"}, widget.Column{Title: "mean"}, widget.Column{Title: "AICc"})
		if y += min(1, v.Height()/10); lacks != nil {
			v.Wrap(y, theme.Warning, human.Sentence(lacks.Error()))
			return
		}
		v.WrapSpans(y, mannVerdict(s)...)
	}}
}

func mannVerdict(s *life.Sample) []canvas.Span {
	mann, err := s.Mann()
	if err != nil {
		return cells(theme.Muted, fmt.Sprintf("Mann's test of Weibull does not apply: %v.", err))
	}
	verdict := canvas.S(theme.Text, "A Weibull suits these records.")
	if mann.Rejects() {
		verdict = canvas.S(theme.Warning, "A Weibull does not suit these records.")
	}
	return []canvas.Span{verdict, canvas.S(theme.Muted, fmt.Sprintf(" Mann's test gives %s, and rejects above %s.", human.Number(mann.Statistic), human.Number(mann.Critical)))}
}
