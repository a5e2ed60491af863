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
	Log:          {Date, Year, Quantity, Received, Movement, PricePer},
	LifeRecords:  {Life, Status, Censored, Count, Repair, Fitted, Date},
	Replacements: {Date, Position, Repair},
	Series:       {Date, Year, Usage},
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
	stocked := t.has(field.OnHand, field.CurrentReorderPoint)
	planning := stocked || len(t.Periods) > 0 || t.has(field.LeadTime, field.Demand, field.MTBF)
	priced := planning || t.has(field.Price)
	manyEach := func() bool { return part == nil || t.repeats(part) > 0.25 }
	counted := t.byRole[Quantity] != nil || t.has(field.Demand)
	switch {
	case t.isResults():
		t.Kind = Results
	case t.byRole[Fitted] != nil && t.byRole[Date] != nil && t.byRole[Life] == nil && !counted && (!priced || manyEach()):
		t.Kind = LifeRecords
		t.borrow(Repair, RoleOf(field.RepairTime))
	case part != nil && t.byRole[Fitted] != nil && t.has(field.Machine) && t.byRole[Life] == nil && !counted && !priced:
		t.Kind = Replacements
		t.borrow(Date, Fitted)
	case t.byRole[Life] != nil && t.byRole[Life].rank < lifeByUnit && !counted && !priced:
		t.becomeLives()
	case part != nil && t.isDated() && (!planning || counted && !stocked && t.repeats(part) > 0 || manyEach() && (counted || !stocked)),
		part == nil && t.isDated() && counted && !t.hasUnreadText():
		t.becomeLog()
	case (t.byRole[Life] != nil || t.byRole[Repair] != nil) && (!priced || manyEach()),
		t.has(field.RepairTime) && manyEach(),
		t.has(field.Age) && (t.byRole[Status] != nil || t.byRole[Censored] != nil) && !priced:
		t.becomeLives()
	case part != nil:
		t.Kind = Parts
	default:
		t.trySeries()
	}
	t.dropUnused()
}

func (t *Table) becomeLives() {
	t.Kind = LifeRecords
	t.borrow(Life, RoleOf(field.Age))
	t.borrow(Count, Quantity)
	t.borrow(Repair, RoleOf(field.RepairTime))
	for _, c := range t.Columns {
		if c.Role == Date || c.Role == Fitted {
			t.give(c, nil)
		}
	}
}

func (t *Table) becomeLog() {
	t.Kind = Log
	t.borrow(Date, RoleOf(field.Period))
	t.borrow(Date, Year)
	t.borrow(Quantity, RoleOf(field.Demand))
	t.borrow(Quantity, Count)
	t.findQuantity()
	if t.byRole[Quantity] == nil && t.has(field.Machine) {
		t.Kind = Replacements
		t.borrow(Repair, RoleOf(field.RepairTime))
		return
	}
	t.findMovement()
}

// findQuantity takes a column for a log's quantity where no header names one, but just one has the word in it.
func (t *Table) findQuantity() {
	if t.byRole[Quantity] != nil {
		return
	}
	likely := slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool {
		counts := func(word string) bool {
			return slices.Contains([]string{"qty", "jumlah", "kuantiti", "issued", "used"}, word)
		}
		return c.Role != nil || c.Mapped != "" || !slices.ContainsFunc(abbreviate(words(c.Header)), counts) || !t.mostly(c, isNumber)
	})
	switch len(likely) {
	case 0:
	case 1:
		t.give(likely[0], Quantity)
		t.Notef("%s is taken for the quantity issued; if it is not, give --map '%s=ignore'", likely[0], t.MapKey(likely[0]))
	default:
		t.failf("%s or %s may be the quantity issued; say which, as with --map '%s=quantity'", likely[0], likely[1], t.MapKey(likely[0]))
	}
}

// hasUnreadText reports whether some column that is not read might name each row's part.
func (t *Table) hasUnreadText() bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Role == nil && c.Mapped == "" && len(t.Samples(c, 1)) > 0 })
}

// trySeries recognises a history that has a row for each period, named in its first column, and a column for each part.
func (t *Table) trySeries() {
	first := t.Columns[0]
	timed := first.Role == Date || first.Role == Year || first.Role == RoleOf(field.Period)
	named := func(cell grid.Cell) bool { // 1, 2, 3 and 45001 may as well be part numbers
		return (isPeriod(cell.Text) || isDate(cell.Text)) && (timed || !isNumber(cell))
	}
	if len(t.Columns) < 2 || !t.mostly(first, named) || t.repeats(first) > 0 {
		return
	}
	var parts []*Column
	for _, c := range t.Columns[1:] {
		switch {
		case c.Mapped != "" && c.Role == Ignore, totalLabel.MatchString(c.Header), c.Header == "":
		case c.Role != nil || len(t.Samples(c, 1)) > 0 && !t.mostly(c, isNumber):
			return
		default:
			parts = append(parts, c)
		}
	}
	for _, c := range parts {
		t.Kind, c.Role = Series, Usage
		t.give(first, Date)
	}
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
	if c := t.byRole[PricePer]; c != nil && c.rank > 0 && Key(c.Header) == "priceunit" {
		t.borrow(RoleOf(field.Price), PricePer) // alone, it is the price of a unit
	}
	if c := t.byRole[PricePer]; c != nil && c.rank > 0 && !t.mostly(c, isNumber) {
		t.give(c, nil)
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
		return c.Role == nil && slices.ContainsFunc(abbreviate(words(c.Header)), coded) && (t.repeats(c) <= 0.25 || t.byRole[Date] != nil)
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
		case c.Role == nil || c.Role == Period && t.Kind == Parts || c.Role == Usage:
		case c.Role.Field == nil && t.Kind != Unknown && !slices.Contains(rolesOf[t.Kind], c.Role):
			t.give(c, nil)
		case t.byRole[c.Role] != c:
			if winner := t.byRole[c.Role]; winner != nil && c.Role == Part && c.Header == winner.Header && !slices.Equal(t.Samples(c, 200), t.Samples(winner, 200)) {
				t.failf("%s and %s both hold part numbers, as in tables side by side; give each table a file or sheet of its own", winner, c)
			} else if winner != nil && winner.rank >= 0 && (!c.Role.lasts() || t.mostly(c, isNumber)) {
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
	switch free := func(f *field.Field) bool { return t.Kind == Parts && !t.has(f) && t.mostly(c, isNumber) }; {
	case slices.Contains(all, "sd") && !slices.Contains(all, "lead") && !slices.Contains(all, "lt") && free(field.DemandSD):
		return RoleOf(field.DemandSD)
	case slices.Equal(all, []string{"qty"}) && free(field.OnHand):
		return RoleOf(field.OnHand)
	}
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
