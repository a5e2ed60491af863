package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
)

func TestNoSolutionKeepsItsSteps(t *testing.T) {
	for k, risks := range map[string][]float64{"10": {5.16}, "60": {0.86, 1.28}} {
		plan := part(t, "holding_cost=20", "order_cost=100", "demand=1.5", "lead_time=2 years", "shortage_cost="+k).Plan(model.HadleyWhitinNormal)
		expect(t, plan, 0, "status=no-solution", "reorder_point=", "cost_true=", "cost_total=")
		if len(plan.Iteration.Steps) != len(risks) {
			t.Fatalf("k %s: %d steps, want %d", k, len(plan.Iteration.Steps), len(risks))
		}
		for i, want := range risks {
			if got := plan.Iteration.Steps[i].Risk; math.Abs(got-want) > 0.005 {
				t.Errorf("k %s, step %d: risk %g, want %g", k, i+1, got, want)
			}
		}
		if note := plan.Notes()[0]; !strings.Contains(note, "recommended") {
			t.Errorf("the note does not point to the recommended policy: %s", note)
		}
	}
}

// Each expected value is worked by hand from the formulas.
func TestWorkedByHand(t *testing.T) {
	const basic = "price=100 order_cost=50 demand=100 lead_time=36.5 " // h 25, EOQ 20, μ 10
	for name, c := range map[string]struct{ inputs, want string }{
		"eoq":                  {basic + "method=eoq pack=6", "q_raw=20 order_qty=24 packs=4 reorder_point=10 safety_stock=0 cycle_days=73 cost_total=500 cost_purchase=10000"},
		"rule of thumb":        {basic + "method=rule-of-thumb", "reorder_point=20 safety_stock=10 cost_holding=500"},
		"implied cost":         {basic + "method=hw-normal service_level=90%", "cycle_service=0.9 r_raw=14.05262189"},           // 10 + 1.281552·√10
		"periodic":             {basic + "method=periodic review_period=36.5", "stock_level=28 reorder_point= cycle_days=36.5"}, // Poisson(20) passes 95% at 28
		"min and max":          {basic + "method=current current_reorder_point=5 current_max=25", "reorder_point=5 order_qty=20 cost_ordering=250 cost_holding=125"},
		"min equals max":       {basic + "method=current current_reorder_point=2 current_max=2", "reorder_point=1 order_qty=1"},
		"no current policy":    {basic + "method=current", "status=needs-input"},
		"zero variance":        {basic + "method=hw-normal demand_sd=0 shortage_cost=500", "r_raw=10 q_raw=20 cost_shortage=0 fill_rate=1 average_stock=10.5"},
		"zero lead time":       {"price=100 order_cost=50 demand=100 lead_time=0", "reorder_point=-1 order_qty=20 fill_rate=0.95 cost_true=487.5"},
		"zero demand":          {"price=100 demand=0 lead_time=30", "reorder_point=-1 order_qty=1 cost_true=0 fill_rate="},
		"one spare":            {"price=100 demand=0 lead_time=30 criticality=A", "reorder_point=0 order_qty=1 cost_true=25"},
		"zero price":           {"price=0 shortage_cost=9 demand=250 lead_time=0 method=eoq", "q_raw=20 cost_true= cost_purchase= service_target=0.95"},
		"gamma gives demand":   {"price=1 gamma_shape=2 gamma_scale=3 lead_time=6month", "demand=12 ltd_mean=6 ltd_sd=4.242640687"},
		"varying lead time":    {basic + "lead_time_sd=7.3", "ltd_sd=3.741657387"},                                                                          // √(10 + 2²)
		"production figures":   {basic + "method=hw-normal demand_sd=0 downtime_hours=10 production_hours=1000 production_value=4e4", "status=no-solution"}, // k 4: 25·20/400 > 1
		"repairable":           {"price=9 demand=365 repairable=yes repair_time=10 scrap_rate=20% lead_time=60 pack=5", "ltd_mean=20 order_qty=1"},
		"class from scores":    {basic + "rcs_1=5 rcs_2=4 rcs_3=4 rcs_4=4 rcs_5=3", "service_target=0.99"},
		"weighted scores":      {basic + "rcs_1=1 rcs_2=4 rcs_weights=2,1,0,0,0", "service_target=0.9"},
		"level outranks class": {basic + "criticality=A service_level=80", "service_target=0.8"},
		"no lead time":         {"demand=1", "status=needs-input"},
		"no demand":            {"lead_time=1", "status=needs-input"},
		"beyond any plant":     {"lead_time=1 machines=1e6 per_machine=1e6 mtbf=1", "status=invalid"},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, part(t, strings.Fields(c.inputs)...).Plan(nil), 1e-8, strings.Fields(c.want)...)
		})
	}
}

func TestEditKeepsWhatWasNotEdited(t *testing.T) {
	seal := part(t, "price=120", "demand=48", "ltd_sd=4", "lead_time=2 months") // μ 8: shape 4, scale 2
	shaped := seal.Edit(field.GammaShape, field.Value{Number: 9})
	expect(t, shaped.Plan(nil), 1e-12, "ltd_mean=18", "ltd_sd=6", "demand=108")
	expect(t, shaped.Edit(field.Demand, field.Demand.Of(60)).Plan(nil), 1e-12, "ltd_mean=10", "ltd_sd=6")
	expect(t, seal.Edit(field.DemandSD, field.DemandSD.Of(math.Sqrt(150))).Plan(nil), 1e-12, "ltd_mean=8", "ltd_sd=5")
	expect(t, seal.Plan(nil), 1e-12, "ltd_mean=8", "ltd_sd=4")
}

func TestDefaultsNeverOutrankThePartsOwnData(t *testing.T) {
	p := part(t, "price=1", "lead_time=30", "mtbf=876", "criticality=A")
	p.Assume(field.Demand, field.Demand.Of(99))
	p.Assume(field.ServiceLevel, field.ServiceLevel.Of(0.8))
	p.Assume(field.LeadTime, field.LeadTime.Of(1))
	expect(t, p.Plan(nil), 1e-9, "demand=10", "service_target=0.99", "ltd_mean=0.821917808219")
}

func TestMethodsKeepTheirOrder(t *testing.T) {
	want := []string{"recommended", "hw-normal", "hw-gamma", "hw-poisson", "eoq", "rule-of-thumb", "poisson", "periodic", "current", "fixed"}
	if !slices.Equal(field.Method.Choices, want) {
		t.Errorf("methods are %v", field.Method.Choices)
	}
}
