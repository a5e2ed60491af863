package form

import (
	"slices"

	"spares/model"
	"spares/model/field"
)

// A row is a group's heading, a field, or with neither the switch that unfolds the other fields.
type row struct {
	group field.Group
	field *field.Field
}

var (
	// always are the fields that matter for every part.
	always = []*field.Field{field.Demand, field.DemandSD, field.LeadTimeDemandSD, field.GammaShape, field.GammaScale, field.LeadTime,
		field.Pack, field.Price, field.OrderCost, field.HoldingRate, field.ShortageCost, field.ServiceLevel}
	// bySource are those that matter while a source gives the demand.
	bySource = map[string][]*field.Field{
		"fleet":    {field.PerMachine, field.Machines, field.HoursPerDay, field.MTBF},
		"life":     {field.Source, field.DemandError, field.Machines, field.LifeModel, field.Age},
		"bayes":    {field.Source, field.DemandError, field.Failures, field.Observed, field.PriorInterval, field.PriorWeight},
		"history":  {field.Source, field.DemandError, field.Forecast, field.Calibrate},
		"observed": {field.Source, field.Failures, field.Observed, field.Acceptance},
	}
	repair = []*field.Field{field.RepairTime, field.ScrapRate}

	// ordered has the fields by group, with the part's identity last: it is the least often edited.
	ordered = func() []*field.Field {
		all := field.All()
		rank := func(f *field.Field) int {
			if f.Group == field.GroupIdentity {
				return len(all)
			}
			return slices.IndexFunc(field.All(), func(first *field.Field) bool { return first.Group == f.Group })
		}
		slices.SortStableFunc(all, func(a, b *field.Field) int { return rank(a) - rank(b) })
		return all
	}()
)

// matters reports whether the field is shown while the others are folded away.
func matters(f *field.Field, plan *model.Plan) bool {
	p := plan.Part
	_, faulty := p.Fault(f)
	return faulty || plan.Err != nil && plan.Err.Field == f ||
		p.Has(f) && (f.Group != field.GroupIdentity || f == field.Method) ||
		slices.Contains(always, f) ||
		plan.Source != nil && slices.Contains(bySource[plan.Source.Name], f) ||
		plan.Repairable && slices.Contains(repair, f) ||
		f == field.ReviewPeriod && plan.Method == model.Periodic
}

func (m *Form) rows() []row {
	var rows []row
	if m.only != nil {
		for _, f := range m.only {
			rows = append(rows, row{field: f})
		}
		return rows
	}
	if key := m.s.Part().Key; m.mattered == nil || key != m.matteredTo {
		m.mattered, m.matteredTo = map[*field.Field]bool{}, key
	}
	var group field.Group
	for _, f := range ordered {
		if m.mattered[f] = m.mattered[f] || matters(f, m.s.Plan()); !m.unfolded && f != m.at && !m.mattered[f] {
			continue
		}
		if f.Group != group {
			group = f.Group
			rows = append(rows, row{group: group})
		}
		rows = append(rows, row{field: f})
	}
	return append(rows, row{})
}

// place returns the row that the cursor is on.
func (m *Form) place(rows []row) int { return slices.Index(rows, row{field: m.at}) }
