package overview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"spares/data/report"
	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/model/plant"
	"spares/model/policy"
	"spares/tui/internal/canvas"
	"spares/tui/internal/theme"
)

func say(format string, args ...any) []canvas.Span {
	return []canvas.Span{canvas.S(theme.Strong, fmt.Sprintf(format, args...))}
}

// sentences joins notes, which start in lower case and have no full stop, into a paragraph.
func sentences(notes ...string) string {
	var all []string
	for _, note := range notes {
		if note != "" {
			all = append(all, human.Sentence(note))
		}
	}
	return strings.Join(all, " ")
}

func column(name, label string) report.Column { return report.Column{Name: name, Label: label} }

// ofParts returns a sheet whose rows start with a part's number and name.
func ofParts(title string, n int, part func(i int) *model.Part, rest func(i int) []report.Cell, columns ...report.Column) *sheet {
	s := newSheet(title, n, func(i int) []report.Cell {
		return append([]report.Cell{report.Text(part(i).ID), report.Text(part(i).Text(field.Name))}, rest(i)...)
	}, append([]report.Column{column("part", "Part"), column("name", "Name")}, columns...)...)
	s.part = part
	return s
}

func moneyIf(known bool, amount float64) report.Cell {
	if !known {
		return report.Cell{}
	}
	return report.Money(amount)
}

func policyCell(p policy.Policy) report.Cell {
	switch {
	case p.OrderQty == 0:
		return report.Text("periodic")
	case !p.Stocks():
		return report.Text("no stock")
	}
	return report.Text(human.Int(p.OrderQty) + " at " + human.Int(p.ReorderPoint))
}

// orderPages returns the order list, and the same with the parts that need nothing.
func orderPages(s *plant.Survey) []*page {
	if s.Total.Counted == 0 {
		return []*page{{answer: say("What to order depends on what is on the shelf, and no planned part says."),
			detail: "Give On hand in the Workbench, or add an on_hand column to the file. On order and Backorders count too, where given."}}
	}
	orders, notes := s.Orders(), s.OrderNotes()
	var pages []*page
	for i, listed := range [][]*plant.Order{orders[:s.Total.ToOrder], orders} {
		p := &page{answer: say("%s", sentences(notes[0])), detail: sentences(notes[1:]...)}
		if pages = append(pages, p); len(listed) == 0 {
			p.detail = strings.TrimSpace("Every position is above its reorder point. " + p.detail)
			continue
		}
		p.detail = strings.TrimSpace("Risk is the share of requests that will go short just before the order arrives. " + p.detail)
		p.sheet = &sheet{Table: report.OrderList(listed), marked: "note", part: func(i int) *model.Part { return listed[i].Part }, role: func(i int) theme.Role {
			if listed[i].Awaited > 0 {
				return theme.Bad
			}
			return theme.Warning
		}}
		p.sheet.Title, p.sheet.Notes = []string{"To order, most urgent first", "All stock, most urgent first"}[i], notes
		p.sheet.Columns = slices.Clone(p.sheet.Columns)
		for j, c := range p.sheet.Columns {
			if c.Detail {
				p.sheet.Columns[j].Label = ""
			}
		}
	}
	return pages
}

func partsPage(s *plant.Survey) *page {
	t := s.Total
	p := &page{answer: say("Stock %s of %s.", human.Int(t.Stocked), human.Count(t.Parts, "part"))}
	if fill, ok := t.FillRate(); ok {
		p.answer = say("Stock %s of %s, to serve %s of the units from the shelf.", human.Int(t.Stocked), human.Count(t.Parts, "part"), human.Percent(fill))
	}
	if n := t.Parts - t.Planned; n > 0 {
		p.answer = append(p.answer, canvas.S(theme.Warning, fmt.Sprintf(" No policy for %s: filter by !", human.Int(n))))
	}
	if t.Cost > 0 {
		p.detail = fmt.Sprintf("In all: %s tied up, %s mean stock, %s a year in cost, %s in purchases. %s",
			human.Compact(t.TiedUp), human.Compact(t.Stock), human.Compact(t.Cost), human.Compact(t.Purchases), sentences(s.Mixed()))
	}
	columns := []report.Column{column("demand", "A year"), column("reorder_point", "Reorder"), column("order_qty", "Qty"), column("fill_rate", "Fill"), column("cost_true", "Cost")}
	measures := make([]*model.Measure, len(columns))
	for i, c := range columns {
		measures[i] = model.MeasureNamed(c.Name)
	}
	columns = append(columns, column("money_tied_up", "Tied up"), column("status", "Status"), column("criticality", "Class"), column("machine", "Machine"),
		column("method", "Method"), column("source", "Source"), column("note", "Why not"))
	p.sheet = ofParts("Parts", len(s.Lines), func(i int) *model.Part { return s.Lines[i].Plan.Part }, func(i int) []report.Cell {
		plan, row := &s.Lines[i].Plan, make([]report.Cell, 0, len(columns))
		for _, m := range measures {
			row = append(row, report.MeasureCell(m, plan))
		}
		var status, source, why string
		if plan.Status != model.OK {
			status, why = "! "+string(plan.Status), plan.Advice()
		}
		if plan.Source != nil {
			source = plan.Source.Name
		}
		return append(row, moneyIf(status == "" && plan.Price > 0, plant.TiedUp(plan)), report.Text(status), report.Text(plan.Criticality.Name),
			report.Text(plan.Part.Text(field.Machine)), report.Text(plan.Method.Name), report.Text(source), report.Text(why))
	}, columns...)
	p.sheet.marked, p.sheet.role = "status", func(int) theme.Role { return theme.Bad }
	return p
}

func todayPage(s *plant.Survey) *page {
	t := s.Total
	if t.Compared == 0 {
		return &page{answer: say("No planned part gives today's policy, so there is nothing to compare."),
			detail: "Give Reorders at, and Orders or Maximum, in the Workbench, or add columns such as min and max to the file."}
	}
	lines := slices.DeleteFunc(slices.Clone(s.Lines), func(l *plant.Line) bool { return l.Today == nil })
	slices.SortFunc(lines, func(a, b *plant.Line) int {
		switch x, y := a.Today, b.Today; {
		case x.AtRisk && y.AtRisk:
			return cmp.Or(cmp.Compare(y.Then.FillRate-y.Now.FillRate, x.Then.FillRate-x.Now.FillRate), a.Plan.Part.Key-b.Plan.Part.Key)
		case x.AtRisk:
			return -1
		case y.AtRisk:
			return 1
		}
		return cmp.Or(cmp.Compare(b.Today.Release, a.Today.Release), a.Plan.Part.Key-b.Plan.Part.Key)
	})
	outcome := "saves " + human.Money(t.Saving)
	if t.Saving < 0 {
		outcome = "costs " + human.Money(-t.Saving) + " more"
	}
	p := &page{
		answer: say("Against today, the plan %s a year. At risk today: %s of %s.", outcome, human.Int(t.AtRisk), human.Count(t.Compared, "part")),
		detail: fmt.Sprintf("It releases %s of stock from some parts, and needs %s more in others. %s", human.Money(t.Release), human.Money(t.Add), sentences(s.Mixed())),
	}
	p.sheet = ofParts("Today against the plan", len(lines), func(i int) *model.Part { return lines[i].Plan.Part }, func(i int) []report.Cell {
		today, plan := lines[i].Today, &lines[i].Plan
		verdict, _ := verdictOn(today)
		return []report.Cell{report.Text(verdict), report.ShareOf(today.Now.FillRate, plan.Rate > 0), report.ShareOf(today.Then.FillRate, plan.Rate > 0),
			moneyIf(plan.Price > 0, today.Release), moneyIf(plan.Priced, today.Saving), policyCell(today.Policy), policyCell(today.Instead)}
	}, column("verdict", "Today is"), column("fill_rate_today", "Serves"), column("fill_rate", "Plan"), column("stock_released", "Release"),
		column("yearly_saving", "Saving"), column("policy_today", "Today orders"), column("policy", "Plan orders"))
	p.sheet.marked, p.sheet.role = "verdict", func(i int) theme.Role {
		_, role := verdictOn(lines[i].Today)
		return role
	}
	return p
}

func verdictOn(t *plant.Today) (string, theme.Role) {
	switch more := t.Now.OnHand - t.Then.OnHand; {
	case t.AtRisk:
		return "at risk", theme.Bad
	case math.Abs(more) < 0.5:
		return "right", theme.Good
	case more > 0:
		return "over", theme.Warning
	}
	return "under", theme.Warning
}
