package life

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.10g, want %.10g", what, got, want)
	}
}

func failures(times ...float64) []Record {
	var records []Record
	for _, time := range times {
		records = append(records, Record{time, false, 1})
	}
	return records
}

var mixed = append(failures(12, 31, 31, 45, 70, 96, 130), Record{58, false, 2}, Record{40, true, 3}, Record{85, true, 2}, Record{150, true, 4})

func TestFitsAgainstSciPy(t *testing.T) {
	fits := NewSample(mixed).Fits()
	const exposure = 1421.0
	for i, want := range []struct {
		family                        Family
		scale, mean, likelihood, free float64
	}{
		{Exponential, exposure / 9, exposure / 9, -9*math.Log(exposure/9) - 9, 1},
		{Lognormal, 102.261169, 172.671806, -53.5829025, 2},
		{Weibull, 140.312903, 128.941184, -54.0861126, 2},
		{Normal, 67.659564, 110.151611, -56.4060355, 2},
	} {
		fit, name := fits[i], want.family.String()
		if fit.Family != want.family {
			t.Fatalf("fit %d is %v, want %v", i, fit.Family, want.family)
		}
		near(t, name+" scale", fit.Scale(), want.scale, 1e-6)
		near(t, name+" mean", fit.Mean(), want.mean, 1e-6)
		near(t, name+" log-likelihood", fit.LogLikelihood, want.likelihood, 1e-8)
		k := want.free
		near(t, name+" AICc", fit.AICc, 2*k-2*want.likelihood+2*k*(k+1)/(18-k-1), 1e-8)
	}
	near(t, "the variance of an exponential's mean", fits[0].Variance(Distribution.Mean), exposure*exposure/(9*9*9), 1e-3)
}

func TestHeavyCensoring(t *testing.T) {
	fit := NewSample(append(failures(1, 2, 3, 4, 5), Record{6, true, 100})).Fit(Weibull)
	near(t, "shape", fit.Shape(), 1.215545, 1e-6)
	near(t, "scale", fit.Scale(), 71.8322, 1e-6)
}

func TestKnownShape(t *testing.T) {
	// θ² = Σt²/failures
	near(t, "scale", NewSample([]Record{{3, false, 1}, {2, true, 4}}).FitScale(2).Scale(), 5, 1e-12)
}

func TestSamplesWithNoFit(t *testing.T) {
	for _, c := range []struct {
		records []Record
		want    error
	}{
		{nil, ErrNoFailures},
		{[]Record{{5, true, 9}, {0, false, 1}}, ErrNoFailures},
		{failures(3, 8), ErrTooFew},
		{failures(7, 7, 7, 7), ErrAllEqual},
		{[]Record{{9, false, 1}, {4, true, 3}, {9, true, 1}}, ErrNoEstimate},
	} {
		s := NewSample(c.records)
		fits := s.Fits()
		if _, err := s.Regress(); !errors.Is(err, c.want) || !errors.Is(fits[3].Err, c.want) {
			t.Errorf("%v: %v and %v, want %v", c.records, err, fits[3].Err, c.want)
		}
		if s.Failures > 0 {
			near(t, "the exponential's mean", fits[0].Mean(), s.Exposure/float64(s.Failures), 1e-12)
		}
	}
}

func TestAging(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for want, fit := range map[Aging]*Fit{
		WearsOut:   NewSample(draw(random, NewWeibull(3, 10), 30, 1e9)).Fit(Weibull),
		FailsYoung: NewSample(draw(random, NewWeibull(0.5, 10), 30, 1e9)).Fit(Weibull),
		AtRandom:   NewSample(failures(3, 7, 20)).FitScale(1),
		Unclear:    NewSample(failures(3, 7, 20)).Fit(Weibull),
		PeaksEarly: NewSample(draw(random, Distribution{Lognormal, 3, 1.2}, 50, 1e9)).Fit(Lognormal),
	} {
		if got := fit.Aging(); got != want {
			t.Errorf("%v: %s, want %s", fit.Distribution, got, want)
		}
	}
}

func TestAnySampleThatHasAFitGetsIt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 400 {
		unit, spread := math.Exp(40*random.Float64()-20), math.Exp(12*random.Float64()-10)
		records := make([]Record, 3+random.IntN(8))
		for i := range records {
			records[i] = Record{unit * math.Exp(spread*random.NormFloat64()), i > 2 && random.IntN(2) == 0, 1}
			if random.IntN(4) == 0 {
				records[i].Count = int(math.Exp(20 * random.Float64()))
			}
		}
		s := NewSample(records)
		line, _ := s.Regress()
		for _, fit := range s.Fits() {
			if fit.Err != nil {
				t.Fatalf("%v: %v: %v", records, fit.Family, fit.Err)
			}
			if in := fit.Interval(func(d Distribution) float64 { return d.Location }); !(in.Low <= fit.Location && fit.Location <= in.High) {
				t.Fatalf("%v: %v lies outside %v", records, fit.Distribution, in)
			}
			if fit.Family == Weibull && line.LogLikelihood > fit.LogLikelihood+1e-6*math.Abs(fit.LogLikelihood) {
				t.Fatalf("%v: the regression is likelier than the maximum", records)
			}
		}
		if m, err := s.Mann(); err == nil && !(m.Critical >= 1) {
			t.Fatalf("%v: %+v", records, m)
		}
	}
}

func TestRegressionAndMannAgainstNumPy(t *testing.T) {
	line, _ := NewSample(mixed).Regress()
	near(t, "shape", line.Shape(), 1.450675631769131, 1e-10)
	near(t, "scale", line.Scale(), 121.28786353550699, 1e-10)

	mann, _ := NewSample(append(failures(16, 34, 53, 75, 93, 120, 150, 191), Record{191, true, 2})).Mann()
	near(t, "Mann", mann.Statistic, 1.1815845522989636, 1e-10)
	near(t, "its critical value", mann.Critical, 3.5805803197614603, 1e-9)
	for _, records := range [][]Record{mixed, failures(1, 2), failures(4, 4, 4, 9)} {
		if got, err := NewSample(records).Mann(); err == nil {
			t.Errorf("%v: Mann's test applies: %+v", records, got)
		}
	}
}

// draw returns n lives, of which those that pass the limit are still running.
func draw(random *rand.Rand, d Distribution, n int, limit float64) []Record {
	records := make([]Record, n)
	for i := range records {
		life := d.Quantile(random.Float64())
		records[i] = Record{min(life, limit), life > limit, 1}
	}
	return records
}

func TestMannSeldomRejectsAWeibull(t *testing.T) {
	const trials = 3000
	random := rand.New(rand.NewPCG(5, 6))
	for _, c := range []struct {
		units int
		limit float64
	}{{5, 1e9}, {23, 1e9}, {60, 90}} {
		var rejected float64
		for range trials {
			if mann, err := NewSample(draw(random, NewWeibull(2, 100), c.units, c.limit)).Mann(); err == nil && mann.Rejects() {
				rejected += 100.0 / trials
			}
		}
		if t.Logf("%+v: rejects %.1f%%", c, rejected); rejected < 3 || rejected > 6.3 {
			t.Errorf("%+v: want about 5%%", c)
		}
	}
}

func TestIntervalsCover(t *testing.T) {
	const trials = 800
	random := rand.New(rand.NewPCG(7, 8))
	for _, c := range []struct {
		truth  Distribution
		units  int
		failed float64
	}{
		{NewWeibull(2, 100), 5, 1}, {NewWeibull(0.8, 100), 20, 1}, {NewWeibull(2, 100), 30, 0.5}, {NewWeibull(1.5, 100), 200, 0.05},
		{Distribution{Exponential, 3, 1}, 8, 1}, {Distribution{Lognormal, 3, 0.7}, 15, 0.7}, {Distribution{Normal, 100, 15}, 8, 1},
	} {
		quantities := []func(Distribution) float64{Distribution.Scale, Distribution.Mean}
		if c.truth.Family == Weibull || c.truth.Family == Lognormal {
			quantities = append(quantities, Distribution.Shape)
		}
		covered := make([]float64, len(quantities))
		for fitted := 0; fitted < trials; {
			fit := NewSample(draw(random, c.truth, c.units, c.truth.Quantile(min(c.failed, 1-1e-12)))).Fit(c.truth.Family)
			if fit.Err != nil {
				continue
			}
			fitted++
			for i, of := range quantities {
				if in := fit.Interval(of); in.Low <= of(c.truth) && of(c.truth) <= in.High {
					covered[i] += 100.0 / trials
				}
			}
		}
		if t.Logf("%+v: scale, mean and shape are covered %.1f%%", c, covered); slices.Min(covered) < 86.5 || slices.Max(covered) > 93.5 {
			t.Errorf("%+v: want about 90%%", c)
		}
	}
}

func BenchmarkWeibullFit(b *testing.B) {
	records := draw(rand.New(rand.NewPCG(1, 1)), NewWeibull(1.7, 1000), 10000, 1e9)
	for b.Loop() {
		NewSample(records).Fit(Weibull)
	}
}
