package life

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func TestWeibullRenewal(t *testing.T) {
	for _, c := range []struct{ shape, t, want float64 }{
		// Published to six decimals.
		{2, 1, 0.753691}, {3, 2, 1.801075}, {0.7, 2, 2.034558}, {1.5304, 360 / 59.0261, 6.493993},
		// The exponential's is t.
		{1, 1e-12, 1e-12}, {1, 0.37, 0.37}, {1, 1e9, 1e9},
		// Smith and Leadbetter's power series, in 150 digits with mpmath.
		{0.1, 1e-09, 0.13390469514}, {0.1, 1, 1.6806952118}, {0.1, 1000.0, 5.9652999893}, {0.1, 1000000.0, 42.436124789},
		{0.3, 0.001, 0.13242601441}, {0.3, 5, 3.1060065014}, {0.3, 300, 42.76687515}, {0.5, 0.2, 0.50636493875},
		{0.5, 40, 21.955620008}, {0.9, 3, 2.9672636029}, {0.9, 30, 28.631548794}, {1.5, 0.01, 0.00099979458346},
		{1.5, 0.7, 0.52553003043}, {1.5, 9, 9.70008875}, {2.0, 4.1, 4.2629721884}, {3.5, 0.3, 0.014685551557},
		{3.5, 2.5, 2.3311214052}, {6.0, 1.3, 1.0122562611}, {6.0, 1.9, 1.554851606}, {10.0, 1.1, 0.92529604382},
		{10.0, 1.45, 1.0074815525},
		// The convolution on a grid of a million steps, with NumPy.
		{10, 2.8, 2.370555241}, {10, 30, 31.041415879}, {25, 1.99, 1.657339238}, {25, 3.9, 3.414209932},
		{25, 50.4, 51.017174675}, {100, 1.01, 0.933117225}, {100, 1.99, 1.481434413}, {100, 3, 2.774956122},
		{100, 20.9, 20.616356213}, {100, 500.2, 502.573056664}, {100, 2000, 2010.913479358}, {5, 7.9, 8.130433141},
		{3, 7.9, 8.412834262},
	} {
		near(t, fmt.Sprintf("M(%g) at shape %g", c.t, c.shape), NewWeibull(c.shape, 7).Renewal(7*c.t), c.want, 1e-6)
	}
}

func TestLognormalRenewal(t *testing.T) {
	// The convolution on a grid of a million steps, with NumPy.
	for _, c := range []struct{ shape, t, want float64 }{
		{0.05, 3.05, 2.706612744}, {0.3, 2, 1.455621634}, {0.3, 7, 6.239067563},
		{1, 0.5, 0.259851794}, {1, 20, 12.466317599}, {2, 10, 3.712729051},
	} {
		near(t, fmt.Sprintf("M(%g) at shape %g", c.t, c.shape), Distribution{Lognormal, 0, c.shape}.Renewal(c.t), c.want, 1e-6)
	}
}

// With μ the mean life and c its deviation over μ, t/μ − 1 ≤ M(t) ≤ t/μ + c² (Lorden), and M tends to t/μ + (c² − 1)/2.
func TestRenewalRisesWithinItsBounds(t *testing.T) {
	for _, shape := range []float64{0.1, 0.17, 0.4, 0.99, 1.3, 2.6, 5, 12, 37, 100} {
		d := NewWeibull(shape, 1)
		mean := d.Mean()
		squared := math.Gamma(1+2/shape)/(mean*mean) - 1
		var before float64
		for x := 1e-15; x < 1e30; x *= 1.23 {
			m, lives := d.Renewal(x), x/mean
			if slack := 1e-6 * m; !(m >= before-slack && m >= lives-1-slack && m <= lives+squared+slack) {
				t.Fatalf("shape %g: M(%g) = %g, after %g", shape, x, m, before)
			}
			if lives > 1e4 && math.Pow(x, shape) > 100 {
				near(t, fmt.Sprintf("M(%g) at shape %g", x, shape), m, lives+(squared-1)/2, 1e-6)
			}
			before = m
		}
	}
	near(t, "M with lives all but equal", NewWeibull(1e7, 10).Renewal(35), 3, 1e-6)
}

func TestFleetAgainstSimulation(t *testing.T) {
	ages := []Record{{0, true, 1}, {40, true, 2}, {130, true, 1}, {99, false, 5}}
	random := rand.New(rand.NewPCG(1, 2))
	for _, d := range []Distribution{NewWeibull(3, 100), NewWeibull(0.6, 100), {Lognormal, 4.5, 0.5}} {
		const trials, from, to = 200000, 20, 150
		var failures float64
		for i := range trials {
			age := []float64{0, 40, 40, 130}[i%4]
			at := d.Quantile(1-d.Survival(age)*random.Float64()) - age
			for ; at < to; at += d.Quantile(random.Float64()) {
				if at > from {
					failures++
				}
			}
		}
		near(t, fmt.Sprint(d), NewFleet(ages).Renewals(d, from, to), failures/trials, 0.01)
	}
	// ((a + 150)² − (a + 20)²)/100² at the mean age a = 52.5.
	near(t, "the hazard's integral", NewFleet(ages).MinimalRepairs(NewWeibull(2, 100), 20, 150), 3.575, 1e-12)
}

// Each position taken on its own is neither pooled nor roughly integrated.
func TestALargeFleetIsTheMeanOfItsPositions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, d := range []Distribution{NewWeibull(0.6, 100), NewWeibull(2, 100), NewWeibull(8, 100), {Lognormal, 4.5, 0.9}} {
		ages := make([]Record, 300)
		for i := range ages {
			ages[i] = Record{d.Quantile(random.Float64()) * random.Float64(), true, 1}
		}
		for _, window := range [][2]float64{{0, 30}, {0, 365}, {100, 130}, {365, 730}} {
			var mean float64
			for i := range ages {
				mean += NewFleet(ages[i:i+1]).Renewals(d, window[0], window[1]) / float64(len(ages))
			}
			near(t, fmt.Sprint(d, window), NewFleet(ages).Renewals(d, window[0], window[1]), mean, 0.003)
		}
	}
}

func BenchmarkRenewal(b *testing.B) {
	for _, c := range []struct{ shape, t float64 }{{0.1, 6}, {1.53, 6}, {10, 6}, {100, 6}, {100, 2000}} {
		b.Run(fmt.Sprintf("new shape %g at %g", c.shape, c.t), func(b *testing.B) {
			for shape := c.shape; b.Loop(); shape *= 1 - 1e-12 {
				NewWeibull(shape, 1).Renewal(c.t)
			}
		})
	}
	b.Run("same shape", func(b *testing.B) {
		for b.Loop() {
			NewWeibull(1.53, 59).Renewal(360)
		}
	})
}
