package workbench

import (
	"math"

	"spares/model/explain"
	"spares/model/field"
	"spares/model/human"
	"spares/model/policy"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

// A levelsPane shows the chance that each stock level is enough.
type levelsPane struct{}

func (levelsPane) name() string { return "Poisson stock levels" }

func (levelsPane) explain(now *answers) []*explain.Sheet { return explain.Plan(&now.poisson) }

func period(a *answers) string {
	return human.Time(a.own.Part.Years(field.Period), a.own.Part.Calendar())
}

func (levelsPane) summary(now, before *answers) []canvas.Span {
	return (&line{now: now, before: before}).measure("stock_level", poissonPlan).text(" for " + period(now)).spans
}

func (levelsPane) draw(v canvas.View, box canvas.Box, now, before *answers) {
	plan := &now.poisson
	levels := plan.Levels
	box.Footer = "▸ meets " + human.Percent(plan.Chance())
	v = v.Box(box).Inset(1, 0)

	l := (&line{now: now, before: before}).text("Stock ").measure("stock_level", poissonPlan)
	facts := &line{now: now, before: before}
	titles, pools := []string{period(now), "one lead time"}, []policy.Pool{levels.Period, levels.LeadTime}
	if levels.Repair == nil {
		l.text(" for "+period(now)+", or ").measure("reorder_point", poissonPlan).text(" for a lead time, to be " + human.Percent(plan.Chance()) + " sure of enough.")
		facts.text("min ").measure("min_stock", poissonPlan).text("  max ").measure("max_stock", poissonPlan)
	} else {
		l.text(" in all: ").as(theme.Strong, human.Int(levels.Repair.Level)).text(" to cover repairs, and ")
		l.as(theme.Strong, human.Int(levels.Period.Level)).text(" for the scrap of " + period(now) + ".")
		facts.text("one lead time needs ").measure("reorder_point", poissonPlan)
		titles, pools = []string{"repair pool", "scrap pool"}, []policy.Pool{*levels.Repair, levels.Period}
	}
	v = drawBelow(v.Below(max(2, v.WrapSpans(0, l.spans...))), [][]canvas.Span{facts.spans})

	cols := v.Cols(canvas.Flex, 2, canvas.Flex)
	drawPool(cols[0], titles[0], pools[0])
	drawPool(cols[2], titles[1], pools[1])
}

// drawPool lists levels around the pool's own, under a chart of its need where there is room.
func drawPool(v canvas.View, title string, pool policy.Pool) {
	v.Spans(0, 0, canvas.S(theme.Title, title))
	v.Text(0, 1, theme.Muted, "mean need "+human.Number(pool.Need.Mean))
	v = v.Below(2)
	if v.Height() >= 13 {
		rows := v.Rows(canvas.Flex, min(13, v.Height()*3/5))
		drawNeed(rows[0], pool)
		v = rows[1]
	}

	rows := v.Height()
	stride := max(1, int(math.Sqrt(pool.Need.Mean)*2/float64(max(1, rows))))
	first := pool.Level - min(rows*2/3, pool.Level/stride)*stride
	width := len(human.Int(first + rows*stride))
	for y := range rows {
		level := first + y*stride
		chance, role := pool.Enough(level), theme.Muted
		if level > pool.Level+1 && pool.Enough(level-stride) > 0.9999 {
			break
		}
		if level >= pool.Level {
			role = theme.Good
		}
		v.Sub(1, y, width+1, 1).Right(0, role, human.Int(level))
		v.Sub(width+2, y, 7, 1).Right(0, role, human.Fixed(min(100*chance, 99.99), 2)+"%")
		bar := v.Sub(width+10, y, v.Width(), 1)
		if bar.Sub(0, 0, int(math.Round(chance*float64(bar.Width()))), 1).Fill(role, '━'); level == pool.Level {
			widget.Point(v.Row(y))
		}
	}
}

func drawNeed(v canvas.View, pool policy.Pool) {
	need := pool.Need
	covered := float64(pool.Level - pool.Reserve)
	from, to := need.Level(0.999), max(need.Level(0.001), covered+1)
	stride := math.Ceil((to - from + 1) / float64(2*max(1, v.Width())))
	var xs, ys []float64
	for n := from; n <= to; n += stride {
		xs, ys = append(xs, n), append(ys, need.Mass(n))
	}
	chart.Plot{
		X: chart.Axis{Whole: true}, Y: chart.Axis{Zero: true, Format: func(float64) string { return "" }},
		Series: []chart.Series{{Kind: chart.Columns, X: xs, Y: ys, Tail: func(n float64) bool { return n > covered }}},
	}.Draw(v)
}
