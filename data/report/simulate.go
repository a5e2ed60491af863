package report

import (
	"fmt"
	"hash/fnv"
	"math"

	"spares/data"
	"spares/model"
	"spares/model/field"
	"spares/model/plant"
	"spares/model/sim"
)

// SimulateColumns returns the columns of a simulation's row. Each promised number has the name that it has in a plan.
func SimulateColumns() []Column {
	columns := []Column{
		{Name: "part", Label: "Part"}, {Name: "method", Label: "Method"}, {Name: "status", Label: "Status", Detail: true}, {Name: "note", Label: "Note"},
		{Name: "reorder_point", Label: "Reorder point"}, {Name: "order_qty", Label: "Order qty"}, {Name: "years", Detail: true},
	}
	for i, c := range []Column{{Name: "fill_rate", Label: "fill"}, {Name: "average_stock", Label: "stock"}, {Name: "cost_true", Label: "cost"}} {
		columns = append(columns,
			Column{Name: c.Name, Label: "Promised " + c.Label, Detail: i == 1}, Column{Name: c.Name + "_simulated", Label: "Simulated " + c.Label, Detail: i == 1},
			Column{Name: c.Name + "_low", Label: "From", Detail: i > 0}, Column{Name: c.Name + "_high", Label: "To", Detail: i > 0})
	}
	return columns
}

// SimulateRow returns a plan beside its simulation, in the order of SimulateColumns. The result is nil where there is none.
func SimulateRow(p *model.Plan, r *sim.Result) []Cell {
	measure := func(name string) Cell { return MeasureCell(model.MeasureNamed(name), p) }
	row := []Cell{Text(p.Part.ID), Text(p.Method.Name), Text(string(p.Status)), Text(plant.Caveat(p, r)), measure("reorder_point"), measure("order_qty")}
	if r == nil {
		return row
	}
	if row = append(row, Cell{}); !r.Sampled {
		row[len(row)-1] = Number(float64(r.Years))
	}
	add := func(name string, got sim.Interval, cell func(float64) Cell) {
		row = append(row, measure(name), cell(got.Mean), cell(got.Low), cell(got.High))
	}
	fill := r.FillRate
	if r.Requests == 0 {
		fill.Mean = math.NaN()
	}
	add("fill_rate", fill, Share)
	if add("average_stock", r.OnHand, Number); p.Priced {
		add("cost_true", r.Cost, Money)
	}
	return row
}

// Simulate returns what each part and method promises beside what it achieves in simulation, as
// sim.Simulate takes the years. A part's demand depends on the seed and its number alone.
// The parts are simulated as the table is written, and Refusals is complete once it has been.
func Simulate(book *data.Book, parts []*model.Part, methods Methods, years float64, seed uint64) (Table, *Refusals, error) {
	if !(years >= 0) || math.IsInf(years, 1) {
		return Table{}, nil, fmt.Errorf("--years %g: give a number above 0, or leave it out for enough to be sure", years)
	}
	refusals := &Refusals{}
	rowsOf := func(i int) (rows [][]Cell) {
		id := fnv.New64a()
		id.Write([]byte(parts[i].ID))
		for j, plan := range parts[i].Plans(methods(parts[i])...) {
			if Locate(book, &plan); plan.Err != nil && j == 0 {
				refusals.add(i, &plan)
			}
			rows = append(rows, SimulateRow(&plan, plant.Simulate(&plan, field.Years(years), seed^id.Sum64())))
		}
		return rows
	}
	notes := []string{fmt.Sprintf("seed %d; each interval is for 95%%, so about one in twenty misses its promise by chance", seed)}
	return Table{Title: "Simulation", Columns: SimulateColumns(), Items: len(parts), RowsOf: rowsOf, Notes: notes}, refusals, nil
}
