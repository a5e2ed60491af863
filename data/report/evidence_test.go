package report_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"spares/data"
	"spares/data/report"
	"spares/model"
)

func partsOf(t *testing.T, csv string) []*model.Part {
	t.Helper()
	book, err := data.Open([]string{"-"}, data.Options{Stdin: strings.NewReader(csv)})
	if err != nil {
		t.Fatal(err)
	}
	return book.Parts
}

func outsideParts(t *testing.T, name string, defaults ...string) []*model.Part {
	t.Helper()
	path := filepath.Join("..", "..", "..", "shared", "real", name)
	if _, err := os.Stat(path); err != nil {
		t.Skip("no", path)
	}
	book, err := data.Open([]string{path}, data.Options{Default: defaults})
	if err != nil {
		t.Fatal(err)
	}
	return book.Parts
}

type namedRow map[string]report.Cell

// rowWith returns the first row that has each "column=text".
func rowWith(t *testing.T, table report.Table, pairs ...string) namedRow {
	t.Helper()
rows:
	for _, cells := range table.All() {
		row := namedRow{}
		for i, column := range table.Columns {
			row[column.Name] = cells[i]
		}
		for _, pair := range pairs {
			if name, text, _ := strings.Cut(pair, "="); row[name].String() != text {
				continue rows
			}
		}
		return row
	}
	t.Fatalf("no row has %v in %v", pairs, table.All())
	return nil
}

func (r namedRow) near(t *testing.T, column string, want float64) {
	t.Helper()
	if got, _ := r[column].Float(); math.Abs(got-want) > 1e-5*math.Abs(want) {
		t.Errorf("%s = %.8g, want %.8g", column, got, want)
	}
}

func TestFitsAgreeWithR(t *testing.T) {
	for name, want := range map[string][3]float64{
		"generator-fans.csv": {1.058446, 26296.85, -135.15272},
		"bearing-cages.csv":  {2.035319, 11792.18, -76.43690},
		"ball-bearings.csv":  {2.101847, 81.8746, -113.69196},
	} {
		table, _, _ := report.Fit(outsideParts(t, name))
		row := rowWith(t, table, "distribution=weibull", "estimator=mle")
		for i, column := range []string{"shape", "scale", "log_likelihood"} {
			row.near(t, column, want[i])
		}
	}
	table, _, _ := report.Fit(outsideParts(t, "ball-bearings.csv"))
	row := rowWith(t, table, "estimator=rank")
	row.near(t, "shape", 2.247746)
	row.near(t, "scale", 80.96782)
	row.near(t, "mann", 1.339534)
	row.near(t, "mann_critical", 2.047770)
}

// The steady rate of a fleet is its size over the mean life, whatever the distribution.
func TestDatedReplacementsLeadToAPolicy(t *testing.T) {
	for _, p := range outsideParts(t, "replacements.csv", "lead_time=30") {
		plan, s := p.Plan(nil), p.Lives.Sample()
		steady := 100 * p.Calendar().PerYear(p.Lives.Unit) * float64(s.Failures) / s.Exposure
		if plan.Status != model.OK || p.Positions() != 100 || math.Abs(plan.Rate/steady-1) > 0.1 {
			t.Errorf("%s: %s, %g a year on %g machines, want about %g", p.ID, plan.Status, plan.Rate, p.Positions(), steady)
		}
	}
}

func TestOneFitThatFailsDoesNotStopTheOthers(t *testing.T) {
	table, ok, err := report.Fit(partsOf(t, "part,hours,status,count\nsame,50,failed,4\nbad,-3,failed,1\n"+
		"good,1,failed,1\ngood,2,failed,1\ngood,3,failed,1\ngood,4,failed,1\ngood,5,failed,1\ngood,6,running,100\n"))
	if ok || err != nil {
		t.Errorf("ok is %t and the error %v, with a negative life", ok, err)
	}
	rowWith(t, table, "part=bad", "status=invalid")
	rowWith(t, table, "part=same", "distribution=weibull", "status=no-solution", "shape=")
	rowWith(t, table, "part=same", "distribution=exponential", "status=ok").near(t, "mean_life", 50)
	rowWith(t, table, "part=good", "distribution=weibull", "unit=hours", "running=100").near(t, "scale", 71.8322)
}

func TestForecastRows(t *testing.T) {
	parts := partsOf(t, "part,2018,2019,2020,2021,2022,2023,2024\nA,1,0,0,0,2,0,0\nidle,0,0,0,0,0,0,0\n")
	alpha := 0.5
	table, ok, err := report.Forecast(parts, &alpha)
	if !ok || err != nil || len(table.All()) != 14 {
		t.Fatal(ok, err, table.All())
	}
	rowWith(t, table, "part=A", "class=intermittent", "method=croston", "poisson=cannot tell").near(t, "forecast", 1.5/2.5)
	rowWith(t, table, "part=idle", "chosen=yes", "class=no-demand", "forecast=0")
	for _, alpha := range []float64{0, -0.1, 1.5, math.NaN()} {
		if _, _, err := report.Forecast(parts, &alpha); err == nil || !strings.Contains(err.Error(), "--alpha") {
			t.Errorf("alpha %g: %v", alpha, err)
		}
	}
	if _, _, err := report.Fit(parts); err == nil {
		t.Error("parts with no lives were fitted")
	}
}
