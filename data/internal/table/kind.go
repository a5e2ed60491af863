package table

import (
	"slices"
	"strings"

	"spares/data/internal/grid"
	"spares/data/internal/notation"
	"spares/model/field"
)

// rolesOf lists, beside the fields, the roles that each kind of table has a use for.
var rolesOf = map[Kind][]*Role{
	Parts:        {Period, PricePer, History, Lives, Repairs},
	Log:          {Date, Year, Quantity, PricePer},
	LifeRecords:  {Life, Status, Censored, Count, Repair},
	Replacements: {Date, Position, Repair},
}

func (t *Table) has(fields ...*field.Field) bool {
	return slices.ContainsFunc(fields, func(f *field.Field) bool { return t.byRole[RoleOf(f)] != nil })
}

// borrow gives a role that has no column that of another role.
func (t *Table) borrow(to, from *Role) {
	if c := t.byRole[from]; c != nil && t.byRole[to] == nil {
		t.give(c, to)
	}
}

func (t *Table) decideKind() {
	t.checkCells()
	t.findPart()
	part := t.byRole[Part]
	// A parts table may well have a date or a life among its columns.
	planning := len(t.Periods) > 0 || t.has(field.LeadTime, field.Demand, field.MTBF, field.OnHand, field.CurrentReorderPoint)
	priced := planning || t.has(field.Price)
	manyEach := func() bool { return part == nil || t.repeats(part) }
	switch {
	case t.isResults():
		t.Kind = Results
	case part != nil && t.isDated() && (!planning || manyEach()):
		t.Kind = Log
		t.borrow(Date, RoleOf(field.Period))
		t.borrow(Date, Year)
		t.borrow(Quantity, RoleOf(field.Demand))
		t.borrow(Quantity, Count)
		if t.byRole[Quantity] == nil && t.has(field.Machine) {
			t.Kind = Replacements
			t.borrow(Repair, RoleOf(field.RepairTime))
		}
	case (t.byRole[Life] != nil || t.byRole[Repair] != nil) && (!priced || manyEach()),
		t.has(field.RepairTime) && manyEach(),
		t.has(field.Age) && (t.byRole[Status] != nil || t.byRole[Censored] != nil) && !priced:
		t.Kind = LifeRecords
		t.borrow(Life, RoleOf(field.Age))
		t.borrow(Count, Quantity)
		t.borrow(Repair, RoleOf(field.RepairTime))
	case part != nil:
		t.Kind = Parts
	}
	t.dropUnused()
}

// checkCells takes back the meanings of everyday words whose cells show them to mean something else.
func (t *Table) checkCells() {
	dated := func(cell grid.Cell) bool {
		_, ok := notation.ParseDate(cell.Text, notation.DayFirst)
		return ok && !isNumber(cell) || strings.Contains(cell.Text, "/")
	}
	measured := func(cell grid.Cell) bool { _, ok := notation.ParseNumber(cell.Text); return ok && !dated(cell) }
	if c := t.byRole[Life]; c != nil && c.rank > 0 && !t.mostly(c, measured) {
		if t.borrow(Date, Life); !t.mostly(c, dated) || c.Role == Life {
			t.give(c, nil)
		}
	}
	percentage := func(cell grid.Cell) bool { return cell.Kind == grid.Percent || strings.Contains(cell.Text, "%") }
	if c := t.byRole[RoleOf(field.HoldingCost)]; c != nil && t.mostly(c, percentage) {
		t.borrow(RoleOf(field.HoldingRate), c.Role)
	}
	// "Source" may be a supplier, and "Forecast" a number.
	for _, f := range []*field.Field{field.Source, field.Method, field.Forecast} {
		c := t.byRole[RoleOf(f)]
		if c == nil || c.rank < 0 || c.Header == f.Name {
			continue
		}
		if cells := t.Samples(c, 20); len(cells) > 0 && !slices.ContainsFunc(cells, func(cell grid.Cell) bool { _, err := f.Parse(cell.Text); return err == nil }) {
			t.Notef("%s holds none of the choices of the field %s, and is not read", c, f.Name)
			t.give(c, nil)
		}
	}
	for _, r := range []*Role{History, Lives, Repairs} {
		if c := t.byRole[r]; c != nil && c.rank >= 0 && c.Header != r.Name {
			t.give(c, nil)
		}
	}
}

func (t *Table) isDated() bool {
	if t.byRole[Date] != nil {
		return true
	}
	amounts := t.byRole[Quantity] != nil || t.has(field.Demand)
	period := t.byRole[RoleOf(field.Period)]
	named := func(cell grid.Cell) bool {
		_, isPeriod := notation.ParsePeriod(cell.Text)
		_, isDate := notation.ParseDate(cell.Text, notation.DayFirst)
		return isPeriod || isDate
	}
	return amounts && (t.byRole[Year] != nil || period != nil && t.mostly(period, named))
}

// findPart takes a column for the part number where no header names one but the table is clearly about parts.
func (t *Table) findPart() {
	about := len(t.Periods) > 0 || t.byRole[Date] != nil && t.byRole[Quantity] != nil ||
		t.has(field.LeadTime, field.Demand, field.Price, field.MTBF, field.OnHand)
	if t.byRole[Part] != nil || !about {
		return
	}
	coded := func(word string) bool {
		return slices.Contains([]string{"code", "kode", "kod", "id", "sku", "ref", "part"}, word)
	}
	i := slices.IndexFunc(t.Columns, func(c *Column) bool {
		return c.Role == nil && slices.ContainsFunc(abbreviate(words(c.Header)), coded) && !t.repeats(c)
	})
	c := t.byRole[RoleOf(field.Name)]
	switch first := t.Columns[0]; {
	case i >= 0:
		c = t.Columns[i]
	case c == nil && first.Role == nil && len(t.Periods) > 0:
		c = first
	case c == nil:
		return
	}
	t.give(c, Part)
	t.Notef("%s is taken for the part number; if another column is, give --map 'HEADER=part'", c)
}

func (t *Table) isResults() bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool {
		return slices.Contains([]string{"cost_true", "order_now", "log_likelihood", "chosen", "read_as"}, c.Header)
	}) && !t.has(field.LeadTime)
}

// dropUnused leaves unread the columns that this kind of table has no use for, and those that lost their role to another.
func (t *Table) dropUnused() {
	for _, c := range t.Columns {
		switch {
		case c.Role == nil || c.Role == Period && t.Kind == Parts:
		case c.Role.Field == nil && t.Kind != Unknown && !slices.Contains(rolesOf[t.Kind], c.Role):
			t.give(c, nil)
		case t.byRole[c.Role] != c:
			if winner := t.byRole[c.Role]; winner != nil && winner.rank >= 0 {
				t.Notef("%s is read as %s, and %s is not; for the other, give --map '%s=%s'", winner, c.Role.Name, c, t.MapKey(c), c.Role.Name)
			}
			c.Role = nil
		}
	}
	if t.Kind != Parts {
		t.Periods, t.PeriodColumns = nil, nil
	}
}

// Suggest returns a role that an unread column might have, for the user to confirm, or nil.
func (t *Table) Suggest(c *Column) *Role {
	timed := func(cell grid.Cell) bool {
		n, ok := notation.ParseNumber(cell.Text)
		_, isUnit := field.ParseUnit(n.Unit)
		return ok && isUnit
	}
	if c.Role != nil || c.Mapped != "" {
		return nil
	}
	if !t.has(field.LeadTime) && t.mostly(c, timed) {
		return RoleOf(field.LeadTime)
	}
	all := abbreviate(words(c.Header))
	for size := len(all); size > 0; size-- {
		for from := 0; from+size <= len(all); from++ {
			for _, m := range vocabulary()[strings.Join(all[from:from+size], "")] {
				if f := m.Role.Field; f != nil && t.byRole[m.Role] == nil && f.Numeric() == t.mostly(c, isNumber) {
					return m.Role
				}
			}
		}
	}
	return nil
}
