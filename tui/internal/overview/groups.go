package overview

import (
	"cmp"
	"fmt"
	"slices"

	"spares/data/report"
	"spares/model"
	"spares/model/human"
	"spares/model/plant"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/theme"
)

func paretoPages(s *plant.Survey) []*page {
	return []*page{
		paretoPage(s.ByValue(), "yearly value", column("yearly_value", "Value a year"), report.Money, "No part has both a price and a demand."),
		paretoPage(s.ByFailures(), "failures", column("failures", "Failures"), report.Number, "No part has a failure or a demand."),
	}
}

func paretoPage(ranks []plant.Rank, by string, amount report.Column, cell func(float64) report.Cell, lacking string) *page {
	if len(ranks) == 0 {
		return &page{answer: say("There is nothing to rank by %s.", by), detail: lacking}
	}
	upTo := func(class string) int { // the parts in the class and those before it
		n, _ := slices.BinarySearchFunc(ranks, class+"~", func(r plant.Rank, c string) int { return cmp.Compare(r.Class, c) })
		return n
	}
	a, b := upTo("A"), upTo("B")
	p := &page{
		answer: say("Class A is %s of %s, and makes %s of the %s.", human.Int(a), human.Count(len(ranks), "part"), human.Percent(ranks[a-1].Cumulative), by),
		detail: fmt.Sprintf("Class B takes it to 95%% with %s more; the other %s are class C.", human.Int(b-a), human.Int(len(ranks)-b)),
	}
	p.sheet = ofParts("By "+by, len(ranks), func(i int) *model.Part { return ranks[i].Plan.Part }, func(i int) []report.Cell {
		return []report.Cell{cell(ranks[i].Amount), report.Share(ranks[i].Cumulative), report.Text(ranks[i].Class)}
	}, amount, column("cumulative_share", "Share so far"), column("abc", "ABC"))

	xs, ys := []float64{0}, []float64{0}
	for i := 0; i < len(ranks); i += 1 + i/50 { // the curve is steep only at its start
		xs, ys = append(xs, float64(i+1)), append(ys, ranks[i].Cumulative)
	}
	plot := chart.Plot{
		X: chart.Axis{Label: "parts, the largest first", Whole: true, Max: float64(len(ranks))}, Y: chart.Axis{Max: 1, Format: human.Percent},
		Series: []chart.Series{{X: append(xs, float64(len(ranks))), Y: append(ys, 1)}},
		Points: []chart.Point{{X: float64(b), Y: ranks[b-1].Cumulative, Glyph: 'B'}, {X: float64(a), Y: ranks[a-1].Cumulative, Glyph: 'A', Role: theme.Accent}},
	}
	largest := make([]chart.Item, min(len(ranks), 60))
	for i := range largest {
		largest[i] = chart.Item{Label: canvas.Truncate(ranks[i].Plan.Part.Title(), 22), Value: ranks[i].Amount, Text: cellText(cell(ranks[i].Amount))}
	}
	p.chart = func(v canvas.View) {
		if v.Width() >= 110 {
			cols := v.Cols(3*canvas.Flex, 2*canvas.Flex)
			drawBars(cols[1], "The largest", largest)
			v = cols[0]
		}
		plot.Draw(v.Box(canvas.Box{Title: "Share of the " + by}))
	}
	return p
}

func drawBars(v canvas.View, title string, items []chart.Item) {
	v = v.Box(canvas.Box{Title: title}).Inset(1, 0)
	chart.Bars(v, items[:max(0, min(len(items), v.Height()))])
}

func groupPages(s *plant.Survey) []*page {
	classes, machines := groupPage(s.ByClass(), "criticality", "Class"), groupPage(s.ByMachine(), "machine", "Machine")
	if classes.answer == nil {
		classes.answer, classes.detail = say("No part has a criticality class."), "Score a part on the Demand screen, or add a criticality column to the file."
	}
	if machines.answer == nil {
		machines.answer, machines.detail = say("No part names its machine."), "Give Machine in the Workbench, or add a machine column to the file."
	}
	return []*page{classes, machines}
}

// groupPage has no answer where no group has a name.
func groupPage(groups []plant.Group, name, label string) *page {
	p := &page{}
	p.sheet = newSheet("By "+name, len(groups), func(i int) []report.Cell {
		g := groups[i]
		priced := g.Cost > 0 || g.Purchases > 0
		return []report.Cell{report.Text(cmp.Or(g.Name, "none")), report.Whole(g.Parts), report.Whole(g.Stocked), report.ShareOf(g.FillRate()),
			moneyIf(priced, g.TiedUp), moneyIf(priced, g.Cost), moneyIf(priced, g.Purchases), report.Whole(g.ToOrder), report.Whole(g.AtRisk), moneyIf(priced, g.Stock)}
	}, column(name, label), column("parts", "Parts"), column("stocked", "Stocked"), column("fill_rate", "Fill"), column("money_tied_up", "Tied up"),
		column("cost_true", "Cost"), column("cost_purchase", "Purchases"), column("to_order", "To order"), column("at_risk", "At risk"), column("stock_value", "Mean stock"))
	if len(groups) == 0 || groups[0].Name == "" {
		return p
	}

	ranked := slices.Clone(groups)
	slices.SortStableFunc(ranked, func(a, b plant.Group) int { return cmp.Or(cmp.Compare(b.TiedUp, a.TiedUp), b.Parts-a.Parts) })
	top := ranked[slices.IndexFunc(ranked, func(g plant.Group) bool { return g.Name != "" })]
	p.answer = say("%s %s ties up the most: %s, in %s.", label, top.Name, human.Money(top.TiedUp), human.Count(top.Parts, "part"))
	if top.TiedUp == 0 {
		p.answer = say("%s %s has the most parts: %s.", label, top.Name, human.Int(top.Parts))
	}
	if name == "criticality" {
		ranked = groups
	}
	var counts, money []chart.Item
	for _, g := range ranked[:min(len(ranked), 60)] {
		name := canvas.Truncate(cmp.Or(g.Name, "none"), 16)
		counts = append(counts, chart.Item{Label: name, Value: float64(g.Parts)})
		money = append(money, chart.Item{Label: name, Value: g.TiedUp, Text: human.Compact(g.TiedUp)})
	}
	p.chartRows = len(counts) + 2
	p.chart = func(v canvas.View) {
		cols := v.Cols(canvas.Flex, canvas.Flex)
		drawBars(cols[0], "Parts", counts)
		drawBars(cols[1], "Money tied up", money)
	}
	return p
}
