package human

import (
	"math"
	"testing"

	"spares/model/field"
)

func TestWriting(t *testing.T) {
	for _, c := range [][2]string{
		{Fixed(-1234567.891, 2), "-1,234,567.89"}, {Fixed(-0.001, 1), "0.0"}, {Int(999), "999"},
		{Number(1234.5678), "1,235"}, {Number(0.05812), "0.0581"}, {Number(20), "20"}, {Number(4.1e-21), "4.1e-21"},
		{Number(math.NaN()), None}, {Money(math.Inf(1)), None}, {Money(6.75), "6.75"}, {Money(1219.6), "1,220"},
		{Compact(12500), "12.5k"}, {Compact(999999), "1M"}, {Compact(950), "950"},
		{Percent(0.95), "95%"}, {Percent(0.9997), "99.97%"}, {Percent(0.9999999), ">99.99%"}, {Percent(1), "100%"},
		{Signed(-0.005, Percent), "-0.5%"}, {Count(1, "part"), "1 part"}, {Count(5000, "part"), "5,000 parts"},
		{Time(45.0/365, field.Standard()), "45 days"}, {Time(2.5, field.Standard()), "30 months"}, {Time(1, field.Standard()), "1 year"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
