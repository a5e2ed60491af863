package report

import (
	"fmt"
	"slices"

	"spares/model/human"
	"spares/model/plant"
)

// Backtest returns a row for each way of planning.
func Backtest(b *plant.Backtest) Table {
	t := Table{Title: "Backtest", Notes: slices.Concat([]string{b.Scope()}, b.Notes), Columns: []Column{
		{Name: "method", Label: "Method"}, {Name: "promised", Label: "Promised"}, {Name: "fill_rate", Label: "Units served"},
		{Name: "mean_fill_rate", Label: "Mean of parts"}, {Name: "stock_value", Label: "Mean stock value"}, {Name: "stock_ratio", Label: "Times textbook"},
		{Name: "money_tied_up", Label: "Money tied up"}, {Name: "parts", Detail: true}, {Name: "parts_without_policy", Detail: true},
		{Name: "units_demanded", Detail: true}, {Name: "units_served", Detail: true}, {Name: "units_short", Detail: true}, {Name: "orders", Detail: true},
	}}
	for _, s := range b.Scores {
		var stock, times, money Cell
		if b.Priced {
			stock, times, money = Money(s.Stock), Number(s.Stock/b.Scores[0].Stock), Money(s.TiedUp)
		}
		t.Add(Text(s.Name), ShareOf(s.Promised()), ShareOf(s.FillRate()), ShareOf(s.MeanFillRate()), stock, times, money,
			Whole(b.Parts), Whole(s.Borrowed), Number(s.Asked), Number(s.Served), Number(s.Asked-s.Served), Whole(int(s.Orders)))
		if s.Borrowed > 0 {
			t.Notes = append(t.Notes, fmt.Sprintf("%s has no policy for %s, which take the recommended one", s.Name, human.Count(s.Borrowed, "part")))
		}
	}
	if cost := b.CalibrationCost(); cost != "" {
		t.Notes = append(t.Notes, cost)
	}
	return t
}

// ShareOf returns a cell of a fraction, which is empty where that does not apply.
func ShareOf(x float64, applies bool) Cell {
	if !applies {
		return Cell{}
	}
	return Share(x)
}
