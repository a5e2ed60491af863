package form

import (
	"testing"

	"spares/model/field"
)

func TestNudge(t *testing.T) {
	for _, c := range []struct {
		field             *field.Field
		left, from, right string
	}{
		{field.Price, "99", "100", "110"},
		{field.Price, "6.7", "6.75", "6.8"},
		{field.Price, "0", "0", "0.01"},
		{field.Demand, "0.24/year", "0.25", "0.26/year"},
		{field.LeadTime, "0 days", "1", "2 days"},
		{field.LeadTime, "1.5 months", "2 months", "2.5 months"},
		{field.Pack, "1", "1", "2"},
		{field.ServiceLevel, "98.5%", "99%", "99.1%"},
		{field.ServiceLevel, "99.8%", "99.9%", "99.91%"},
		{field.ServiceLevel, "99.9998%", "99.9999%", "99.9999%"},
		{field.Criticality, "D", "A", "B"},
		{field.CurrentReorderPoint, "-1", "0", "1"},
	} {
		from, err := c.field.Parse(c.from)
		if err != nil {
			t.Fatal(err)
		}
		left, right := c.field.Format(nudge(c.field, from, true, -1, false)), c.field.Format(nudge(c.field, from, true, 1, false))
		if left != c.left || right != c.right {
			t.Errorf("%s from %s: %s and %s, want %s and %s", c.field.Name, c.from, left, right, c.left, c.right)
		}
	}
}
