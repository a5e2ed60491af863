package forecast

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var na = math.NaN()

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func TestForecastsWorkedByHand(t *testing.T) {
	for _, c := range []struct {
		method  Method
		history []float64
		want    float64
	}{
		{Croston, []float64{0, 0, 0, 0, 2, 0, 0}, 0.4},
		{Croston, []float64{7, 7, 7, 6, 6}, 6.81},
		{Croston, []float64{1, 0, 0, 0, 2, 0, 0}, 11.0 / 13},
		{Croston, []float64{1, 0, na, 0, 0, 2, 0, na}, 11.0 / 13},
		{Croston, []float64{0, 0, 0}, 0},
		{SBA, []float64{0, 0, 0, 0, 2, 0, 0}, 0.38},
		{TSB, []float64{0, 0, 0, 0, 2, 0, 0}, 0.4 * 0.9 * 0.9},
		{TSB, []float64{1, 0, 3}, 1.2 * 0.91},
		{SES, []float64{10, 20, 0}, 9.9},
		{Mean, []float64{1, na, 5}, 3},
		{MovingAverage, []float64{9, 9, 1, 2, na, 6}, 3},
		{Trend, []float64{2, 4, na, 8, 10}, 12},
		{Trend, []float64{9, 5, 1}, 0},
		{Trend, []float64{4}, 4},
	} {
		f := Analyze(c.history, 0.1).Forecasts[c.method]
		near(t, c.method.String(), f.Next, c.want)
		near(t, c.method.String()+"'s path", f.Path(c.history)[len(c.history)], c.want)
	}
}

func TestErrorIsOverRollingOrigins(t *testing.T) {
	// The mean forecasts 3 for the third period and 4 for the fourth.
	near(t, "error", Analyze([]float64{2, 4, 6, 0}, 0).Forecasts[Mean].Error, (9+16)/2.0)
}

func TestChoice(t *testing.T) {
	rising := make([]float64, 30)
	for i := range rising {
		rising[i] = float64(3*i + i%2)
	}
	for want, history := range map[Method][]float64{Trend: rising, Mean: slices.Repeat([]float64{0.7}, 40)} {
		if got := Analyze(history, 0).Best; got != want {
			t.Errorf("chose %v, want %v", got, want)
		}
	}
	stopped := append([]float64{9, 4, 7}, make([]float64, 60)...)
	if a := Analyze(stopped, 0); a.Forecasts[MovingAverage].Error != 0 || a.Forecasts[a.Best].Next < 0.5/63 {
		t.Errorf("a part that has moved gets %+v", a.Forecasts[a.Best])
	}
}

func TestClasses(t *testing.T) {
	for want, history := range map[Class][]float64{
		Smooth: {5, 6, 5, 4}, Erratic: {1, 30, 2, 1}, Intermittent: {0, 2, 0, 2, 0}, Lumpy: {0, 1, 0, 30, 0}, Unmoved: {0, na, 0},
	} {
		if got := Summarize(history).Class(); got != want {
			t.Errorf("%v is %s, want %s", history, got, want)
		}
	}
}

func TestPoissonStatisticsAgainstSciPy(t *testing.T) {
	var history []float64
	for units, periods := range []int{14, 15, 9, 6, 3, 0, 3} {
		history = append(history, slices.Repeat([]float64{float64(units)}, periods)...)
	}
	tests := CheckPoisson(append(history, na))
	near(t, "chi-square", tests.ChiSquare.Statistic, 3.066199164169293)
	near(t, "its p", tests.ChiSquare.P, 0.2158655363404089)
	near(t, "Kolmogorov–Smirnov", tests.Kolmogorov.Statistic, 0.0821013009163854)
	near(t, "dispersion", tests.Dispersion.Statistic, 80.1111111111111)
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		history []float64
		want    Verdict
	}{
		{nil, CannotTell},
		{make([]float64, 40), CannotTell},
		{[]float64{0, 0, 0, 1}, CannotTell},
		{[]float64{1.5, 2, 3, 4, 5, 6}, CannotTell},
		{slices.Repeat([]float64{0, 0, 0, 12}, 9), Rejected},
		{slices.Repeat([]float64{1e9}, 24), Rejected},
		{slices.Repeat([]float64{0, 1, 2, 1, 0, 3, 1, 0}, 4), Fits},
	} {
		if got := CheckPoisson(c.history); got.Verdict() != c.want {
			t.Errorf("%v: %+v, want %s", c.history, got, c.want)
		}
	}
}

func TestPoissonHistoriesAreSeldomRejected(t *testing.T) {
	const trials = 2000
	for _, c := range []struct {
		periods int
		mean    float64
	}{{6, 3}, {12, 1}, {24, 1.5}, {84, 0.08}, {84, 0.3}, {60, 1}, {36, 8}, {150, 40}, {24, 5000}} {
		poisson := distuv.Poisson{Lambda: c.mean, Src: rand.NewPCG(1, uint64(c.periods))}
		var rejected [4]float64
		for range trials {
			history := make([]float64, c.periods)
			for i := range history {
				history[i] = poisson.Rand()
			}
			tests := CheckPoisson(history)
			for i, v := range []Verdict{tests.ChiSquare.Verdict(), tests.Kolmogorov.Verdict(), tests.Dispersion.Verdict(), tests.Verdict()} {
				if v == Rejected {
					rejected[i] += 100.0 / trials
				}
			}
		}
		t.Logf("%+v: chi-square, Kolmogorov–Smirnov, dispersion and all together reject %.1f%%", c, rejected)
		if slices.Max(rejected[:]) > 6.5 { // three standard errors above 5%
			t.Errorf("%+v: too many rejections", c)
		}
	}
}

func BenchmarkAnalyze(b *testing.B) {
	history := slices.Repeat([]float64{0, 0, 3, 0, 0, 0, 1}, 12)
	for b.Loop() {
		Analyze(history, 0)
	}
}

func TestHistogram(t *testing.T) {
	// The mean is 1 and the variance 2, which makes the negative binomial a geometric.
	h := NewHistogram([]float64{0, 2, na}, 20)
	for units, observed := range []float64{1, 0, 1, 0} {
		near(t, "observed", h.Observed[units], observed)
		near(t, "Poisson", h.Poisson[units], 2/math.E/math.Gamma(float64(units)+1))
		near(t, "lumpy", h.Lumpy[units], math.Pow(0.5, float64(units)))
	}
	if wide := NewHistogram([]float64{0, 0.4, 7e8}, 20); len(wide.Middles) != 20 || wide.Observed[0] != 2 || wide.Observed[19] != 1 {
		t.Errorf("%+v", wide)
	}
}
