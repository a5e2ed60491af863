package report

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
)

func sweptPart() *model.Part {
	p := &model.Part{ID: "SEAL"}
	for f, x := range map[*field.Field]float64{field.Demand: 48, field.LeadTime: 45, field.Price: 120, field.OrderCost: 150, field.ShortageCost: 900} {
		p.Set(f, f.Of(x))
	}
	return p
}

func sweptColumn(t *testing.T, table Table, name string) (cells []string) {
	t.Helper()
	i := slices.IndexFunc(table.Columns, func(c Column) bool { return c.Name == name })
	for _, row := range table.All() {
		cells = append(cells, row[i].String())
	}
	return cells
}

func TestSweepRowsArePlanRowsAtEachValue(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	part := sweptPart()
	for _, f := range field.All() {
		if !f.Numeric() {
			continue
		}
		steps := 2 + random.IntN(4)
		table, err := Sweep(part, Range{Field: f.Name, Steps: steps}, OwnMethod)
		if err != nil || len(table.All()) != steps {
			t.Fatalf("%s: error %v, or not %d rows", f.Name, err, steps)
		}
		for _, row := range table.All() {
			x, _ := row[1].Float()
			typed := strconv.FormatFloat(x, 'f', -1, 64) + " " + row[2].String()
			v, err := f.Parse(typed)
			if err != nil {
				t.Fatalf("%s: the default range holds %q, which %v", f.Name, typed, err)
			}
			if plan := part.With(f, v).Plan(nil); !slices.Equal(row[3:], planRow(&plan)) {
				t.Errorf("%s at %s: row %v, want %v", f.Name, typed, row[3:], planRow(&plan))
			}
		}
	}
}

func TestSweepValues(t *testing.T) {
	for _, c := range []struct {
		r            Range
		column, want string
	}{
		{Range{"lead_time", "10", "30", 3}, "value", "10 20 30"},
		{Range{"lead_time", "30", "10", 3}, "value", "30 20 10"},
		{Range{"lead_time", "10", "30", 1}, "value", "10"},
		{Range{"lead_time", "1 wk", "21", 3}, "value", "1 2 3"},
		{Range{"lead_time", "1 month", "1 year", 2}, "ltd_mean", "4 48"},
		{Range{"demand", "1/month", "2/month", 2}, "demand", "12 24"},
		{Range{"service_level", "90", "100%", 3}, "status", "ok ok invalid"},
		{Range{"lead_time", "-10", "10", 3}, "status", "invalid ok ok"},
		{Range{"pack", "1", "10", 3}, "value", "1 6 10"},
	} {
		table, err := Sweep(sweptPart(), c.r, OwnMethod)
		if err != nil {
			t.Fatal(c.r, err)
		}
		if got := strings.Join(sweptColumn(t, table, c.column), " "); got != c.want {
			t.Errorf("%v: %s is %s, want %s", c.r, c.column, got, c.want)
		}
	}
}

func TestSweepRefusals(t *testing.T) {
	for r, want := range map[Range]string{
		{"colour", "1", "2", 3}:            "lead_time",
		{"name", "1", "2", 3}:              "not a numeric field",
		{"price", "cheap", "2", 3}:         "--from",
		{"lead_time", "1", "2 kg", 3}:      "--to",
		{"price", "1", "2", 0}:             "--steps",
		{"price", "1", "2", math.MaxInt32}: "--steps",
	} {
		if _, err := Sweep(sweptPart(), r, OwnMethod); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: error %v, want one with %q", r, err, want)
		}
	}
}

func TestSweepSaysWhenAnotherFieldOverridesIt(t *testing.T) {
	part := sweptPart().With(field.HoldingCost, field.HoldingCost.Of(30))
	for name, want := range map[string]bool{"holding_rate": true, "lead_time": false} {
		table, _ := Sweep(part, Range{Field: name, Steps: 2}, OwnMethod)
		if got := strings.Contains(strings.Join(table.Notes, ""), "holding_cost"); got != want {
			t.Errorf("%s: notes %q", name, table.Notes)
		}
	}
}
