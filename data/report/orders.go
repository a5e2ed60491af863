package report

import (
	"context"
	"errors"
	"slices"

	"spares/data"
	"spares/model"
	"spares/model/field"
	"spares/model/plant"
)

// Orders returns what to order now, the most urgent first; with all, also the parts that need nothing.
// Refusals are the parts whose stock is given, but which have no policy.
func Orders(book *data.Book, parts []*model.Part, all bool) (Table, *Refusals, error) {
	if !slices.ContainsFunc(parts, func(p *model.Part) bool { return p.Has(field.OnHand) || len(p.Faults) > 0 }) {
		return Table{}, nil, errors.New("no part says how many are on the shelf: give on_hand, or --default on_hand=0 for an empty storeroom")
	}
	survey, err := plant.NewSurvey(context.Background(), parts, nil, nil)
	if err != nil {
		return Table{}, nil, err
	}
	refusals := &Refusals{}
	for i, line := range survey.Lines {
		if plan := line.Plan; plan.Err != nil && line.Order == nil && (plan.Part.Has(field.OnHand) || plan.Status == model.Invalid) {
			Locate(book, &plan)
			refusals.add(i, &plan)
		}
	}
	orders := survey.Orders()
	if !all {
		orders = orders[:survey.Total.ToOrder]
	}
	t := OrderList(orders)
	t.Notes = survey.OrderNotes()
	return t, refusals, nil
}

// OrderList returns a row for each order.
func OrderList(orders []*plant.Order) Table {
	rowsOf := func(i int) [][]Cell {
		o := orders[i]
		reorderPoint, value := Whole(o.Rule.ReorderPoint), Money(o.Value)
		if o.Rule.Review.Period > 0 {
			reorderPoint = Cell{}
		}
		if o.Part.Number(field.Price) == 0 {
			value = Cell{}
		}
		return [][]Cell{{Text(o.Part.ID), Text(o.Part.Text(field.Name)), Number(o.Position), reorderPoint, Whole(o.Units), Whole(o.Packs), value,
			Share(o.Risk), Text(o.Part.Criticality().Name), Text(o.Why())}}
	}
	return Table{Title: "Orders", Items: len(orders), RowsOf: rowsOf, Columns: []Column{
		{Name: "part", Label: "Part"}, {Name: "name", Label: "Name"}, {Name: "position", Label: "Position"}, {Name: "reorder_point", Label: "Reorder at"},
		{Name: "order_now", Label: "Order now"}, {Name: "packs", Label: "Packs", Detail: true}, {Name: "value", Label: "Value"},
		{Name: "risk", Label: "Risk"}, {Name: "criticality", Label: "Class", Detail: true}, {Name: "note", Label: "Why"},
	}}
}
