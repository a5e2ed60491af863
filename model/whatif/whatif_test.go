package whatif

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"spares/model"
	"spares/model/field"
	"spares/model/policy"
)

const seal = "demand=48 demand_sd=12 lead_time=45 price=120 order_cost=150 shortage_cost=900"

var (
	trueCost = model.MeasureNamed("cost_true")
	rawQty   = model.MeasureNamed("q_raw")
	// parts has one part of each kind whose inputs act differently.
	parts = []string{
		seal,
		"demand=3 lead_time=2months price=40 service_level=90% pack=5",
		"gamma_shape=2 gamma_scale=3 lead_time=30 price=10 downtime_cost=50",
		"mtbf=8000 machines=6 repairable=yes repair_time=20 scrap_rate=10% lead_time=90 price=900 criticality=A",
		"demand=10 lead_time=0",
		"demand=0 lead_time=10 price=5",
	}
)

func newPart(t testing.TB, fields string) *model.Part {
	t.Helper()
	p := &model.Part{ID: "P"}
	for pair := range strings.FieldsSeq(fields) {
		name, text, _ := strings.Cut(pair, "=")
		v, err := field.Named(name).Parse(text)
		if err != nil {
			t.Fatal(pair, err)
		}
		p.Set(field.Named(name), v)
	}
	return p
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }

// The EOQ goes with the root of demand and order cost, and against that of price and holding rate.
func TestTornadoOfTheEOQ(t *testing.T) {
	eoq := math.Sqrt(2 * 150 * 48 / 30.0)
	powers := map[*field.Field]float64{field.Demand: 0.5, field.OrderCost: 0.5, field.Price: -0.5, field.HoldingRate: -0.5}
	swings, _ := Tornado(t.Context(), newPart(t, seal+" on_hand=7"), model.EOQ, rawQty, 0.2, nil)
	var names []string
	for _, s := range swings {
		names = append(names, s.Field.Name)
		if power := powers[s.Field]; !near(s.Down, eoq*(math.Pow(0.8, power)-1)) || !near(s.Up, eoq*(math.Pow(1.2, power)-1)) {
			t.Errorf("%s moves Q by %g and %g", s.Field.Name, s.Down, s.Up)
		}
	}
	want := []string{"price", "holding_rate", "demand", "order_cost", "demand_sd", "lead_time", "max_cover", "shortage_cost"}
	if !slices.Equal(names, want) {
		t.Errorf("inputs %v, want %v", names, want)
	}
}

func TestTornadoRanksLikeWithLike(t *testing.T) {
	swings, _ := Tornado(t.Context(), newPart(t, "mtbf=800 machines=1 lead_time=14 price=50"), model.Recommended, trueCost, 0.2, nil)
	if last := swings[len(swings)-1]; last.Field != field.Machines || !last.Coarse || last.High.X != 2 {
		t.Errorf("the last is %s, want the one machine, which can only double", last.Field.Name)
	}
	if slices.ContainsFunc(swings, func(s Swing) bool { return s.Field == field.DemandSD }) {
		t.Error("a Poisson demand's deviation is no input of its own")
	}
}

func TestScaled(t *testing.T) {
	p := newPart(t, seal+" service_level=95% pack=2 hours_per_day=20")
	for _, c := range []struct {
		f            *field.Field
		factor, want float64
	}{
		{field.LeadTime, 1.2, 54}, {field.ServiceLevel, 0.5, 0.9}, {field.ServiceLevel, 2, 0.975},
		{field.Pack, 0.9, 1}, {field.Pack, 1.1, 3}, {field.HoursPerDay, 2, 24}, {field.HoldingCost, 2, 60},
	} {
		if got := InputOf(p, c.f).Scaled(c.factor); got != c.want {
			t.Errorf("%s × %g = %g, want %g", c.f.Name, c.factor, got, c.want)
		}
	}
}

func TestEverySweepPointIsThePlanAtThatValue(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, fields := range parts {
		p := newPart(t, fields)
		for _, in := range Inputs(p) {
			from, to := in.Around(math.Exp(random.NormFloat64()))
			xs := in.Including(in.Round(from, to, 6))
			s, err := in.Sweep(t.Context(), p, xs, model.Methods(), nil)
			if err != nil || len(xs) < 2 || !slices.IsSorted(xs) {
				t.Fatalf("%s of %s: values %v, error %v", in.Field.Name, fields, xs, err)
			}
			i, m := random.IntN(len(xs)), random.IntN(len(s.Methods))
			want := p.Edit(in.Field, in.At(xs[i])).Plan(s.Methods[m])
			for _, measure := range model.Measures() {
				x, ok := measure.Of(&want)
				if got := s.Results(m, measure)[i]; ok && got != x || ok == math.IsNaN(got) || ok != (Gap(&want, measure) == "") {
					t.Fatalf("%s of %s at %g: %s is %g, want %g (%t)", in.Field.Name, fields, xs[i], measure.Name, got, x, ok)
				}
			}
		}
	}
}

func TestSweepMarksChangesAndBreaks(t *testing.T) {
	p := newPart(t, "demand=36.5 lead_time=30 price=120 order_cost=150 shortage_cost=900")
	// The EOQ reorders at a tenth of the lead time in days, to the nearest unit.
	s, _ := InputOf(p, field.LeadTime).Sweep(t.Context(), p, []float64{-2, -1, 4, 6, 14, 16}, []*model.Method{model.EOQ}, nil)
	if got := s.Changes(0); !slices.Equal(got, []int{3, 5}) {
		t.Errorf("changes at %v, want 3 and 5", got)
	}
	if b := s.Breaks(0, trueCost); len(b) != 1 || b[0].First != 0 || b[0].Last != 1 || !strings.Contains(b[0].Reason, "negative") {
		t.Errorf("breaks %+v, want the two negative values", b)
	}
	// hQ/(kD) is above 1 at the first step while k < 30·19.1/36.5.
	s, _ = InputOf(p, field.ShortageCost).Sweep(t.Context(), p, []float64{5, 15, 100}, []*model.Method{model.HadleyWhitinNormal}, nil)
	if b := s.Breaks(0, trueCost); len(b) != 1 || b[0].Last != 1 || b[0].Status != model.NoSolution {
		t.Errorf("breaks %+v, want no solution at 5 and 15", b)
	}
}

func TestGridOfTheEOQ(t *testing.T) {
	p := newPart(t, seal)
	g := Grid{Across: InputOf(p, field.Demand), Up: InputOf(p, field.OrderCost), X: []float64{10, 20, 40}, Y: []float64{6, 24}}
	if err := g.Fill(t.Context(), p, model.EOQ, rawQty, nil); err != nil {
		t.Fatal(err)
	}
	for row, orderCost := range g.Y {
		for col, demand := range g.X {
			if got, want := g.Results[row][col], math.Sqrt(2*orderCost*demand/30); !near(got, want) {
				t.Errorf("Q at %g, %g is %g, want %g", demand, orderCost, got, want)
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if g.Fill(ctx, p, model.EOQ, rawQty, nil) == nil {
		t.Error("a cancelled grid gave no error")
	}
}

// With no lead time and a large order this is the classic EOQ, whose cost is (√f + 1/√f)/2 of the best
// when the order cost is really f times as much: 6.07% more at half or double, and 1% more at 0.754 and 1.327.
func TestMarginsOfTheClassicEOQ(t *testing.T) {
	plan := newPart(t, "demand=100000 lead_time=0 price=4 order_cost=100 service_level=99.9999%").Plan(nil)
	margins, _ := Margins(t.Context(), &plan, nil)
	m := margins[slices.IndexFunc(margins, func(m Margin) bool { return m.Field == field.OrderCost })]
	if m.Low.X != 75.4 || m.High.X != 132 || m.Below != Dear || m.Above != Dear {
		t.Errorf("safe from %+v to %+v, want 75.4 to 132", m.Low, m.High)
	}
	for _, r := range []Regret{m.Half, m.Double} {
		if math.Abs(r.Share()-0.0607) > 1e-4 {
			t.Errorf("being wrong costs %g, want 0.0607", r.Share())
		}
	}
}

func TestEdgesSeparateSafeFromUnsafe(t *testing.T) {
	for _, fields := range parts {
		for _, method := range []*model.Method{model.Recommended, model.EOQ, model.Periodic} {
			plan := newPart(t, fields).Plan(method)
			margins, _ := Margins(t.Context(), &plan, nil)
			for _, m := range margins {
				safe := func(x float64) bool { return Keep(&plan, m.Apply(plan.Part, x)).Verdict == Safe }
				if m.Own.Verdict != Safe {
					if method == model.Recommended {
						t.Errorf("%s of %s: the best policy is not safe", m.Field.Name, fields)
					}
					continue
				}
				for _, e := range []Edge{m.Low, m.High} {
					if !safe(e.X) || !e.Open() && safe(e.Beyond) || m.Low.X > m.Value.Number || m.High.X < m.Value.Number {
						t.Errorf("%s of %s by %s: %+v is no edge", m.Field.Name, fields, method.Name, e)
					}
				}
			}
		}
	}
}

func TestSurfaceHoldsItsPlansAndNothingBeatsTheBest(t *testing.T) {
	for _, fields := range parts[:5] {
		s, err := NewSurface(newPart(t, fields+" current_reorder_point=40 current_order_qty=300"), model.HadleyWhitinGamma)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Contains(s.OrderQtys, s.Best.Policy.OrderQty) || !slices.Contains(s.ReorderPoints, s.Best.Policy.ReorderPoint) ||
			slices.Max(s.OrderQtys) < 300 || slices.Max(s.ReorderPoints) < 40 {
			t.Errorf("%s: Q %v and r %v leave out a plan", fields, s.OrderQtys, s.ReorderPoints)
		}
		for _, qty := range s.OrderQtys {
			for _, r := range s.ReorderPoints {
				if at := s.At(policy.Policy{ReorderPoint: r, OrderQty: qty}); at.Verdict == Safe && at.Share() < -1e-9 {
					t.Errorf("%s: r %d, Q %d beats the best", fields, r, qty)
				}
			}
		}
	}
	for _, fields := range []string{parts[5], "demand=4"} {
		if _, err := NewSurface(newPart(t, fields), model.Recommended); err == nil {
			t.Errorf("%s has a surface", fields)
		}
	}
}

func BenchmarkTornado(b *testing.B) {
	p := newPart(b, seal)
	for b.Loop() {
		if _, err := Tornado(b.Context(), p, model.Recommended, trueCost, 0.2, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkGrid60x30(b *testing.B) {
	p := newPart(b, seal)
	across, up := InputOf(p, field.LeadTime), InputOf(p, field.Demand)
	g := Grid{Across: across, Up: up, X: across.Even(1, 90, 60), Y: up.Even(5, 96, 30)}
	for b.Loop() {
		if err := g.Fill(b.Context(), p, model.Recommended, trueCost, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkMargins(b *testing.B) {
	plan := newPart(b, seal).Plan(nil)
	for b.Loop() {
		if _, err := Margins(b.Context(), &plan, nil); err != nil {
			b.Fatal(err)
		}
	}
}
