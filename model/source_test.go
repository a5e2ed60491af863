package model_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
)

func withHistory(p *model.Part, period field.Unit, demand ...float64) *model.Part {
	p.History = &model.History{Period: field.Value{Number: 1, Unit: period}, Demand: demand}
	return p
}

// withLives takes a negative time for a unit that is still running.
func withLives(p *model.Part, unit field.Unit, times ...float64) *model.Part {
	p.Lives = &model.Lives{Unit: unit, Measure: "miles"}
	for _, time := range times {
		p.Lives.Records = append(p.Lives.Records, model.Life{Time: math.Abs(time), Running: time < 0, Count: 1})
	}
	return p
}

func noted(t *testing.T, plan model.Plan, want string) {
	t.Helper()
	if notes := strings.Join(plan.Notes(), "; "); !strings.Contains(notes, want) {
		t.Errorf("the notes %q lack %q", notes, want)
	}
}

func TestKT1AsPublished(t *testing.T) {
	for inputs, want := range map[string]string{
		"source=observed":                "demand=0.25 q_raw=0.6325 r_raw=0.00959 cycle_days=923.4",
		"source=observed acceptance=99%": "demand=0.2475 q_raw=0.6293 r_raw=0.00949",
		"source=observed acceptance=95%": "demand=0.2375 q_raw=0.6164 r_raw=0.00911",
		"source=observed acceptance=90%": "demand=0.225 q_raw=0.6 r_raw=0.00863 cycle_days=973.3",
		"":                               "demand=0.3077 q_raw=0.7016 r_raw=0.0118 cycle_days=832.3",
	} {
		kt1 := part(t, strings.Fields(inputs+" price=26500 order_cost=5300 holding_cost=6625 lead_time=2wk prior_interval=30months")...)
		expect(t, withHistory(kt1, field.Year, 0, 0, 0, 1).Plan(model.EOQ), 5e-4, strings.Fields(want+" reorder_point=0 order_qty=1")...)
	}
}

func TestRatesWorkedByHand(t *testing.T) {
	for _, c := range []struct {
		part   *model.Part
		source string
		rate   float64
		spread float64 // the variance of a year's demand, the rate's own included
	}{
		{part(t, "life_shape=2", "life_scale=1year", "machines=10"), "life", 7.53691, 7.53691},
		{part(t, "life_shape=2", "life_scale=1year", "life_model=hazard", "age=1year", "period=6months"), "life", 2.5, 2.5},
		{part(t, "life_shape=1", "life_scale=730h", "hours_per_day=8", "per_machine=2"), "life", 8, 8},
		// An exponential's rate has the variance rate²/failures.
		{withLives(part(t, "life_shape=1", "machines=2"), field.Year, 1, 2, 3, 4, -6), "life", 0.5, 0.5 + 0.25/4},
		{withLives(part(t, "life_scale=1year"), field.NoUnit, 5, 5, 5), "life", 0, 0},
		{withLives(part(t, "machines=4"), field.Year, 3, -5, -12), "life", 1.5 / 5, 1.5/5 + 1.5/25},
		{withLives(part(t, "prior_interval=2years"), field.Month, 12, 12, 12), "life", 4.0 / 5, 4.0/5 + 4.0/25},
		{withLives(part(t, "mtbf=1year"), field.NoUnit, 10, 20, 40), "fleet", 1, 1},
		{part(t, "mtbf=4years", "machines=2", "prior_weight=3", "failures=0", "observed=4years"), "bayes", 0.3, 0.3 + 0.03},
		{part(t, "prior_interval=2years"), "bayes", 0.5, 0.5 + 0.25},
		{part(t, "failures=3", "observed=18months"), "observed", 2, 2},
		{withHistory(part(t, "source=observed", "failures=6"), field.Year, 1, math.NaN(), 1), "observed", 3, 3},
		{withHistory(part(t, "forecast=mean", "calibrate=no"), field.Month, 0, 4, 0, 0), "history", 12, 12*4 + 144*4/4},
		{withHistory(part(t, "calibrate=no"), field.Quarter, 0, 0, 0, 0, 0, 0, 0, 0), "history", 0.25, 0.25 + 0.125},
	} {
		c.part.Set(field.LeadTime, field.Value{Number: 365})
		plan := c.part.Plan(nil)
		if plan.Source.Name != c.source {
			t.Errorf("the source is %s, want %s", plan.Source.Name, c.source)
		}
		if c.rate == 0 {
			expect(t, plan, 0, "status=needs-input")
			continue
		}
		expect(t, plan, 1e-4, fmt.Sprint("demand=", c.rate), fmt.Sprint("ltd_sd=", math.Sqrt(c.spread)))
	}
}

func TestAnUncertainRateRaisesTheStock(t *testing.T) {
	sure := part(t, "lead_time=1year", "prior_interval=2months", "prior_weight=10000").Plan(nil)
	unsure := part(t, "lead_time=1year", "prior_interval=2months").Plan(nil)
	if math.Abs(sure.Rate-unsure.Rate) > 1e-9 || unsure.Policy.ReorderPoint <= sure.Policy.ReorderPoint {
		t.Errorf("sure: %g, %v; unsure: %g, %v", sure.Rate, sure.Policy, unsure.Rate, unsure.Policy)
	}
}

func TestDatedReplacementsGiveTheFleetAndItsAges(t *testing.T) {
	p := withLives(part(t, "lead_time=30", "life_shape=2", "life_scale=1year", "life_model=hazard"), field.Year, 1, 2, 3, -1, -2)
	p.Lives.Positions = 2
	const need = (2*2 - 1*1) + (3*3 - 2*2)
	expect(t, p.Plan(nil), 1e-9, fmt.Sprint("demand=", need))
	noted(t, p.Plan(nil), "2 machines, from the replacement records")
	expect(t, p.With(field.Machines, field.Value{Number: 6}).Plan(nil), 1e-9, fmt.Sprint("demand=", 3*need))
}

func TestASourceSaysWhatItLacks(t *testing.T) {
	for want, p := range map[string]*model.Part{
		"give life_shape and life_scale":    part(t, "source=life", "demand=3"),
		"no life_shape":                     part(t, "life_scale=300"),
		"its lives are in miles":            withLives(part(t), field.NoUnit, 10, 20, 40),
		"give prior_interval":               part(t, "source=bayes", "failures=1", "observed=4years"),
		"give observed":                     part(t, "failures=1"),
		"give failures, 0 if":               part(t, "prior_interval=100", "observed=400"),
		"give failures and observed":        part(t, "source=observed", "mtbf=100"),
		"the part has none":                 part(t, "source=history"),
		"none of its periods was observed":  withHistory(part(t, "source=history"), field.Month, math.NaN()),
		"more failures than can be planned": part(t, "life_shape=100", "life_scale=1", "life_model=hazard", "age=900years"),
	} {
		plan := p.With(field.LeadTime, field.Value{Number: 30}).Plan(nil)
		if noted(t, plan, want); plan.Planned() {
			t.Errorf("planned, where it should say %q", want)
		}
	}
}

func TestAForecastOfNothingStillPlans(t *testing.T) {
	plan := withHistory(part(t, "lead_time=30", "forecast=trend", "calibrate=no"), field.Year, 9, 5, 1, 0).Plan(nil)
	expect(t, plan, 1e-9, "demand=0.125")
	noted(t, plan, "next to nothing")
}

func BenchmarkPlanFromEvidence(b *testing.B) {
	for name, p := range map[string]*model.Part{
		"weibull": part(b, "lead_time=30", "life_shape=1.5", "life_scale=60", "age=1year"),
		"lives":   withLives(part(b, "lead_time=30"), field.Day, 12, 31, 45, 70, 96, -85),
		"history": withHistory(part(b, "lead_time=30"), field.Month, 0, 4, 0, 0, 1, 0, 2),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				p.Plan(nil)
			}
		})
	}
}

func TestRecordsShowInTheFieldsThatTheyStandFor(t *testing.T) {
	// With a shape of 1 the scale is the running time over the failures.
	lives := withLives(part(t, "life_shape=1", "machines=2"), field.Year, 1, 2, 3, 4, -6)
	lives.Assume(field.LifeScale, field.LifeScale.Of(7))
	history := withHistory(part(t, "forecast=mean", "calibrate=no"), field.Quarter, 0, 4, math.NaN(), 1)
	history.Assume(field.Demand, field.Demand.Of(99))
	censored := withLives(part(t), field.Hour, append(slices.Repeat([]float64{-6}, 100), 1, 2, 3, 4, 5)...)
	for _, c := range []struct {
		part  *model.Part
		field *field.Field
		want  field.Value
	}{
		{lives, field.LifeScale, field.Value{Number: 4, Unit: field.Year}},
		{lives, field.Failures, field.Value{Number: 4}},
		{lives, field.Observed, field.Value{Number: 8, Unit: field.Year}},
		{history, field.Failures, field.Value{Number: 5}},
		{history, field.Observed, field.Value{Number: 273.75, Unit: field.Day}},
		{history, field.Demand, field.Demand.Of(20.0 / 3)},
		{censored, field.LifeShape, field.Value{Number: 1.215545}},
		{censored, field.LifeScale, field.Value{Number: 71.8322, Unit: field.Hour}},
	} {
		in, _ := c.part.Inputs()
		if got, origin := in.Effective(c.field); origin != model.Derived || got.Unit != c.want.Unit || math.Abs(got.Number/c.want.Number-1) > 1e-6 {
			t.Errorf("%s is %v, of origin %d; want %v, derived", c.field.Name, got, origin, c.want)
		}
	}
}
