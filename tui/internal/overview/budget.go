package overview

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"spares/data"
	"spares/data/report"
	"spares/model"
	"spares/model/explain"
	"spares/model/field"
	"spares/model/human"
	"spares/model/plant"
	"spares/tui/internal/canvas"
	"spares/tui/internal/chart"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

// A goal is what the user asks of the budget: a limit, a fill rate or, as the zero goal, the money that the plan ties up.
type goal struct {
	amount          float64
	isLimit, isFill bool
}

// A curve is a survey's budget, ready to be spent in any way.
type curve struct {
	*plant.Budget
	of           *surveyed
	money, fills []float64
}

// A spending is a curve spent for a goal.
type spending struct {
	*curve
	plant.Allocation
	limit   float64
	planned plant.Point
	page    *page
}

type spendingKey struct {
	*curve
	goal
}

type budgetPane struct {
	s        *session.Session
	goal     goal
	curve    session.Job[*surveyed, *curve]
	spending session.Job[spendingKey, *spending]
}

func (b *budgetPane) work() job {
	if b.curve.Fresh() {
		return &b.spending
	}
	return &b.curve
}

func (b *budgetPane) page(s *surveyed) *page {
	b.curve.Ensure(b.s, s, "drawing the budget curve", func(ctx context.Context, progress session.Progress) (*curve, error) {
		budget, err := plant.NewBudget(ctx, s.all, progress)
		if err != nil {
			return nil, err
		}
		c := &curve{Budget: budget, of: s}
		for _, point := range budget.Curve() {
			c.money, c.fills = append(c.money, point.Money), append(c.fills, point.FillRate)
		}
		return c, nil
	})
	if c, _ := b.curve.Result(); b.curve.Fresh() {
		goal, book := b.goal, b.s.Book
		b.spending.Ensure(b.s, spendingKey{c, goal}, "spending the budget", func(ctx context.Context, _ session.Progress) (*spending, error) {
			return c.spend(ctx, goal, book)
		})
	}
	if p := refusal(b.work().Err()); p != nil {
		return p
	}
	if spent, ok := b.spending.Result(); ok {
		return spent.page
	}
	return nil
}

// refusal returns the page of an error, or nil where the work was done or cancelled.
func refusal(err error) *page {
	if err == nil || errors.Is(err, context.Canceled) {
		return nil
	}
	return &page{answer: []canvas.Span{canvas.S(theme.Warning, sentences(err.Error()))}}
}

func (c *curve) spend(ctx context.Context, g goal, book *data.Book) (s *spending, err error) {
	s = &spending{curve: c, limit: g.amount}
	if !g.isLimit {
		s.limit = max(c.of.Total.TiedUp, c.Floor.Money)
	}
	if g.isFill {
		s.Allocation, err = c.Serving(g.amount)
		s.limit = s.Money
	} else {
		s.Allocation, err = c.Within(s.limit)
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	var shifts []plant.Shift
	s.planned, shifts = s.Against(c.of.Survey)
	s.page = &page{chart: s.drawCurve, detail: sentences(append([]string{describeShifts(shifts)}, c.Notes()...)...),
		answer: say("%s serves %s of the units. The plan now ties up %s for %s.",
			human.Compact(s.Money), human.Percent(s.FillRate), human.Compact(s.planned.Money), human.Percent(s.planned.FillRate))}
	s.page.sheet = shiftSheet(shifts)
	s.page.sheet.export = func() report.Table {
		t, _ := report.Allocation(book, s.Allocation)
		return t
	}
	return s, nil
}

func describeShifts(shifts []plant.Shift) string {
	var gain, dropped int
	for _, s := range shifts {
		if s.Money > 0 {
			gain++
		} else if !s.Policy.Stocks() {
			dropped++
		}
	}
	if len(shifts) == 0 {
		return "every part keeps the stock that it has in the plan"
	}
	return fmt.Sprintf("more stock for %s and less for %s, of which %s go unstocked", human.Count(gain, "part"), human.Int(len(shifts)-gain), human.Int(dropped))
}

func shiftSheet(shifts []plant.Shift) *sheet {
	s := ofParts("Who gains and who loses", len(shifts), func(i int) *model.Part { return shifts[i].Plan.Part }, func(i int) []report.Cell {
		s, verdict := shifts[i], "loses"
		if s.Money > 0 {
			verdict = "gains"
		}
		return []report.Cell{report.Text(verdict), report.Money(s.Money), report.ShareOf(s.Plan.Outcome.FillRate, s.Plan.Rate > 0), report.Share(s.FillRate),
			policyCell(s.Policy), policyCell(s.Plan.Policy), report.Text(s.Plan.Criticality.Name)}
	}, column("verdict", "Stock"), column("money", "Money"), column("fill_rate_before", "Fill now"), column("fill_rate", "Then"),
		column("policy", "Then orders"), column("policy_before", "Now orders"), column("criticality", "Class"))
	s.marked, s.role = "verdict", func(i int) theme.Role {
		if shifts[i].Money > 0 {
			return theme.Good
		}
		return theme.Warning
	}
	return s
}

// drawCurve shows the stretch around the limit and the plan, on axes that change only in large steps.
func (s *spending) drawCurve(v canvas.View) {
	reach := 1.5 * s.planned.Money
	for reach < 1.1*s.Money && reach > 0 {
		reach *= 2
	}
	if reach == 0 {
		reach = s.Ceiling.Money
	}
	short := 2 * (1 - min(s.FillRate, s.planned.FillRate))
	spans := []float64{0.01, 0.05, 0.1, 0.2, 0.5, 1}
	bottom := 1 - spans[min(len(spans)-1, len(slices.DeleteFunc(slices.Clone(spans), func(span float64) bool { return span >= short })))]
	// Where the order quantities take most of the money, all that happens is near the end.
	from, last := 0.0, max(s.Ceiling.Money, s.planned.Money)
	if i, _ := slices.BinarySearch(s.fills, bottom); i > 0 && s.money[i-1] > reach/3 && s.money[i-1] < min(s.Money, s.planned.Money) {
		from = s.money[i-1]
		reach = min(reach, last+(last-from)/4)
	}
	plot := chart.Plot{
		X: chart.Axis{Label: "money tied up", Min: from, Max: reach, Format: human.Compact}, Y: chart.Axis{Min: bottom, Max: 1, Format: human.Percent},
		Series: []chart.Series{{X: s.money, Y: s.fills}},
		VMarks: []chart.Mark{{At: s.Money, Role: theme.Accent, Cursor: true}},
		Points: []chart.Point{{X: s.planned.Money, Y: s.planned.FillRate, Glyph: '◆', Label: "plan", Role: theme.Warning}, {X: s.Money, Y: s.FillRate, Label: "budget", Role: theme.Accent}},
	}
	if s.Floor.Money > 0 {
		plot.VMarks = append(plot.VMarks, chart.Mark{At: s.Floor.Money, Label: "floors"})
	}
	plot.Draw(v.Box(canvas.Box{Title: "Units served from the shelf", Right: "limit ◂ " + human.Money(s.limit) + " ▸"}))
}

func (b *budgetPane) update(msg tea.Msg) bool {
	switch direction, large := keys.Adjust(msg); {
	case direction != 0:
		b.nudge(direction, large)
	case keys.Enter.Is(msg):
		b.s.Open(&widget.Prompt{Title: "Budget", Input: widget.NewInput(""), Accept: b.aim,
			Text: "Type the money to tie up, such as 250000 or 1.5M, or the share of units to serve, such as 95%. Nothing goes back to the plan's money."})
	case adoptKey.Is(msg):
		b.offerAdoption()
	default:
		return false
	}
	return true
}

// aim takes a typed goal, and refuses one that the curve, if it is ready, cannot meet.
func (b *budgetPane) aim(text string) (err error) {
	var g goal
	switch text = strings.TrimSpace(text); {
	case strings.HasSuffix(text, "%"):
		g.amount, err = report.ParseFill(text)
		g.isFill = true
	case text != "":
		g.amount, err = report.ParseMoney(text)
		g.isLimit = true
	}
	if c, _ := b.curve.Result(); err == nil && b.curve.Fresh() && g.isLimit && g.amount < c.Floor.Money {
		_, err = c.Within(g.amount)
	}
	if err == nil {
		b.goal = g
	}
	return err
}

// nudge moves the limit by a round amount, from a twentieth to a quarter of the plan's money or of the limit.
func (b *budgetPane) nudge(direction int, large bool) {
	c, ready := b.curve.Result()
	if !ready {
		return
	}
	limit := b.goal.amount
	if spent, ok := b.spending.Result(); ok && !b.goal.isLimit {
		limit = spent.limit
	}
	size := max(limit, c.of.Total.TiedUp/4, c.Ceiling.Money/1e4) / 20
	if large {
		size *= 5
	}
	step := math.Pow(10, math.Floor(math.Log10(size)))
	for _, times := range []float64{5, 2} {
		if step*times <= size {
			step *= times
			break
		}
	}
	if limit += float64(direction) * step; step > 0 {
		limit = math.Round(limit/step) * step
	}
	if limit < c.Floor.Money && c.Floor.Money > 0 {
		b.s.Warn("The stated service levels and classes alone tie up %s. Lower them to go further.", human.Money(c.Floor.Money))
	}
	b.goal = goal{amount: min(max(limit, c.Floor.Money), c.Ceiling.Money), isLimit: true}
}

func (b *budgetPane) offerAdoption() {
	spent, _ := b.spending.Result()
	if !b.curve.Fresh() || !b.spending.Fresh() || !slices.Equal(spent.of.all, b.s.Parts()) {
		b.s.Warn("There is no finished budget to adopt yet.")
		return
	}
	menu := &widget.Menu{Title: "Adopt the budget", Text: fmt.Sprintf(
		"This fixes the reorder point and order quantity of %s, to tie up %s and serve %s. They then stay as they are when other inputs change. Orders follow at once; u undoes it and ctrl+s saves it.",
		human.Count(spent.Parts, "part"), human.Money(spent.Money), human.Percent(spent.FillRate)),
		Options: []widget.Option{{Key: "y", Label: "Adopt it as the plan", Pick: func() {
			b.s.EditAll("adopt the budget", spent.Adopted())
			b.s.Say("Adopted: the budget is now the plan. Press u to undo, ctrl+s to save.")
		}}, {Key: "n", Label: "Leave the plan as it is"}}}
	if slices.ContainsFunc(b.s.Parts(), func(p *model.Part) bool { return p.Method() == model.Fixed }) {
		menu.Options = append(menu.Options, widget.Option{Key: "r", Label: "Return every fixed policy to the recommended one", Pick: b.release})
	}
	b.s.Open(menu)
}

func (b *budgetPane) release() {
	parts := slices.Clone(b.s.Parts())
	for i, p := range parts {
		if p.Method() == model.Fixed {
			parts[i] = p.Without(field.Method, field.FixedReorderPoint, field.FixedOrderQty)
		}
	}
	b.s.EditAll("return to the recommended policies", parts)
	b.s.Say("No policy is fixed any more. Press u to undo.")
}

func (b *budgetPane) keys() []keys.Key {
	return []keys.Key{keys.Left.As("limit"), keys.Enter.As("type"), adoptKey}
}

func (b *budgetPane) explain() []*explain.Sheet {
	sheet := explain.New("One budget across the parts")
	sheet.Say("Each part orders its EOQ, within its order limits, and ties up price × (r + Q). A stated service level or class is a floor, and is paid for first.")
	sheet.Say("The rest is spent step by step, on whichever part saves the most units short for its money. A step may be many units, as the first few can serve next to nothing.")
	sheet.Say("A unit short counts by its shortage cost where one is given. Otherwise class A counts 5, B and no class 1, C ½ and D ⅕.")
	if spent, ok := b.spending.Result(); ok {
		sheet.Given("limit", spent.limit, "the money that may be tied up")
		sheet.Given("floors", spent.Floor.Money, "what the floors tie up")
		sheet.Given("spent", spent.Money, "what the chosen policies tie up")
		sheet.Given("fill", spent.FillRate, "the share of all units that they serve")
	}
	return []*explain.Sheet{sheet}
}
