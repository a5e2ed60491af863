package model_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
)

// part builds a part from "name=value" pairs.
func part(t testing.TB, pairs ...string) *model.Part {
	t.Helper()
	p := &model.Part{ID: "P"}
	for _, pair := range pairs {
		name, text, _ := strings.Cut(pair, "=")
		f := field.Named(name)
		v, err := f.Parse(text)
		if err != nil {
			t.Fatalf("%s: %v", pair, err)
		}
		p.Set(f, v)
	}
	return p
}

// expect checks measures of a plan, given as "name=value"; an empty value must not apply.
func expect(t *testing.T, plan model.Plan, tolerance float64, pairs ...string) {
	t.Helper()
	for _, pair := range pairs {
		name, text, _ := strings.Cut(pair, "=")
		if name == "status" {
			if string(plan.Status) != text {
				t.Errorf("%s: status %s (%v), want %s", plan.Part.ID, plan.Status, plan.Notes(), text)
			}
			continue
		}
		m := model.MeasureNamed(name)
		got, applies := m.Of(&plan)
		want, err := strconv.ParseFloat(text, 64)
		allowed := tolerance*math.Abs(want) + 1e-12
		if m.Scale == model.Whole {
			allowed = 0
		}
		if applies != (err == nil) || applies && !(math.Abs(got-want) <= allowed) {
			t.Errorf("%s: %s = %.10g (applies: %t), want %q", plan.Part.ID, name, got, applies, text)
		}
	}
}

func TestAgainstSciPy(t *testing.T) {
	for _, name := range []string{"hadley-whitin", "poisson-levels", "recommended"} {
		t.Run(name, func(t *testing.T) {
			file, err := os.Open("testdata/" + name + ".csv")
			if err != nil {
				t.Fatal(err)
			}
			defer file.Close()
			rows, err := csv.NewReader(file).ReadAll()
			if err != nil || len(rows) < 40 {
				t.Fatalf("%d rows: %v", len(rows), err)
			}
			for _, row := range rows[1:] {
				var inputs, wants []string
				for i, header := range rows[0] {
					if measure, ok := strings.CutPrefix(header, "want_"); ok {
						wants = append(wants, measure+"="+row[i])
					} else if row[i] != "" {
						inputs = append(inputs, header+"="+row[i])
					}
				}
				expect(t, part(t, inputs...).Plan(nil), 1e-6, wants...)
			}
		})
	}
}

// The examples of Snyder and Shen's Fundamentals of Supply Chain Theory, as stockpyl reports them.
func TestSnyderAndShen(t *testing.T) {
	expect(t, part(t, "holding_cost=0.225", "shortage_cost=7.5", "order_cost=8", "demand=1300", "demand_sd=150", "lead_time=1 month").Plan(model.HadleyWhitinNormal),
		1e-7, "r_raw=213.970442", "q_raw=318.590181", "cost_total=95.451140", "reorder_point=214", "order_qty=319")
	expect(t, part(t, "holding_cost=3.1", "shortage_cost=45", "order_cost=50", "demand=800", "demand_sd=40", "lead_time=4").Plan(model.HadleyWhitinNormal),
		1e-7, "r_raw=17.972649", "q_raw=162.123162", "cost_total=531.118932")
	expect(t, part(t, "holding_cost=20", "downtime_cost=150/year", "order_cost=100", "demand=1.5", "lead_time=2 years").Plan(model.Recommended),
		1e-7, "reorder_point=3", "order_qty=5", "cost_true=107.923581", "service_target=")
}
