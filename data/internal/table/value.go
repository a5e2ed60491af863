package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"spares/data/internal/grid"
	"spares/data/internal/notation"
	"spares/model/field"
)

// Blank reports whether a cell's text stands for no value.
func Blank(text string) bool {
	if len(text) > 4 || text != "" && text[0] >= '0' && text[0] <= '9' {
		return false
	}
	switch strings.ToLower(text) {
	case "", "-", "--", "–", "—", "na", "n/a", "n.a.", "null":
		return true
	}
	return false
}

// Loose returns a column that is not in any table, for reading what is typed. There, 1.250
// is a decimal and 1,250 is thousands, as on the screen.
func Loose(r *Role) *Column {
	return &Column{Meaning: Meaning{Role: r}, style: &style{mark: notation.Point}}
}

var countWords = regexp.MustCompile(`(?i)^((/|per) ?)?(units?|pcs?|pieces?|ea|each|nos?|sets?|buah|bh|biji|order)\b\.? ?`)

// number reads a cell's number, in the column's style.
func (c *Column) number(cell grid.Cell) (x float64, unit, currency string, err error) {
	if x, _, ok := notation.Plain(cell.Text); ok {
		return x, "", "", nil
	}
	if cell.Kind == grid.Number || cell.Kind == grid.Percent {
		x, err = strconv.ParseFloat(cell.Text, 64)
		return x, "", "", err
	}
	n, ok := notation.ParseNumber(cell.Text)
	if !ok || n.Unit != "" && (strings.ContainsAny(n.Unit, "0123456789") || cell.Kind == grid.Date) {
		return 0, "", "", errNotNumber
	}
	if x, ok = n.Value(c.style.mark); !ok {
		point, _ := n.Value(notation.Point)
		comma, _ := n.Value(notation.Comma)
		return 0, "", "", fmt.Errorf("%q is ambiguous; give --decimal point if it is %s, or --decimal comma if it is %s",
			cell.Text, notation.Digits(point), notation.Digits(comma))
	}
	if n.Unit != "" {
		n.Unit = countWords.ReplaceAllString(n.Unit, "")
	}
	return x, n.Unit, n.Currency, nil
}

var errNotNumber = errors.New("not a number")

// Value reads a cell that is not Blank as a value of the column's field, with the currency that it names.
func (c *Column) Value(cell grid.Cell) (v field.Value, currency string, err error) {
	f := c.Role.Field
	if f.Kind < field.Grade {
		v, err = f.Parse(cell.Text)
		return v, "", err
	}
	x, unit, currency, err := c.number(cell)
	switch {
	case err == errNotNumber && f.Kind == field.Grade:
		v, err = f.Parse(cell.Text)
		return v, "", err
	case err == errNotNumber || currency != "" && !f.Money:
		return v, "", f.NotNumber(cell.Text)
	case err != nil:
		return v, "", err
	case cell.Kind == grid.Percent && f.Kind != field.Share:
		return v, "", f.NotNumber(notation.Digits(100*x) + "%")
	case cell.Kind == grid.Percent:
		x, unit = rounded(100*x), "%"
	case unit == "" && c.style.percent:
		unit = "%"
	case unit == "" || f.Money && c.Scale > 1 && unit[0] == '/':
		x = c.scaled(x)
	default:
		x, unit = c.convert(x, unit)
	}
	if c.Unit != field.NoUnit && (unit == "" || unit == "%" && f.Kind == field.Share) {
		unit += c.Unit.String()
	}
	v, err = f.Read(x, unit)
	return v, cmp.Or(currency, c.Currency), err
}

// convert turns what only files and people write, such as 1.2k or 10 working days, into what a field reads.
func (c *Column) convert(x float64, unit string) (float64, string) {
	if magnitude, ok := notation.Magnitude(unit); ok && c.Role.Field != nil && c.Role.Field.Money {
		return rounded(x * magnitude * min(cmp.Or(c.Scale, 1), 1)), ""
	}
	if u, ok := c.Role.timeUnit(unit); ok && c.Role.lasts() {
		return x / u.Per, u.Unit.String()
	}
	return x, unit
}

func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(notation.Digits(x), 64)
	return x
}

// Value reads a row's value in a field's column. It is not ok where the row gives none, or a faulty one.
func (t *Table) Value(row grid.Row, c *Column) (v field.Value, currency string, ok bool, err error) {
	cell, f := row.At(c.Index), c.Role.Field
	if cell.Text == "" || f != field.Part && Blank(cell.Text) {
		return v, "", false, nil
	}
	if cell.Text[0] == '0' && strings.Trim(cell.Text, "0.,") == "" && c.unsetAtZero() {
		return v, "", false, nil
	}
	if c, err = t.For(row, c); err == nil {
		v, currency, err = c.Value(cell)
	}
	return v, currency, err == nil, err
}

// unsetAtZero reports whether the column is one in which an ERP writes 0 where nothing was entered.
func (c *Column) unsetAtZero() bool {
	f := c.Role.Field
	return f == field.Pack && c.rank > 0 || strings.EqualFold(c.Header, "LOSFX") || strings.EqualFold(c.Header, "LGRAD")
}

// Amount reads a cell as a number of units, which may be negative.
func (c *Column) Amount(cell grid.Cell) (float64, error) {
	x, unit, currency, err := c.number(cell)
	switch {
	case err == errNotNumber || unit != "" || currency != "" || cell.Kind == grid.Percent:
		return 0, fmt.Errorf("%q is not a quantity; give a number of units", cell.Text)
	case err == nil && !(math.Abs(x) <= field.Demand.Max):
		return 0, fmt.Errorf("%q is too large for a quantity", cell.Text)
	}
	return x, err
}

// Used reads a cell of a history: empty is 0, and NA is NaN.
func (c *Column) Used(cell grid.Cell) (float64, error) {
	switch text := cell.Text; {
	case len(text) == 1 && text[0] >= '0' && text[0] <= '9':
		return float64(text[0] - '0'), nil
	case strings.Trim(text, "-–—") == "":
		return 0, nil
	case Blank(text), text == "#N/A":
		return math.NaN(), nil
	}
	return c.Amount(cell)
}

// Lasted reads a life or a repair time. Its unit is the cell's own, else the column's.
func (c *Column) Lasted(cell grid.Cell) (field.Value, error) {
	const longest = 1e15
	x, suffix, currency, err := c.number(cell)
	unit, isUnit := c.Unit, true
	if suffix == "" || strings.EqualFold(suffix, c.Measure) {
		x = c.scaled(x)
	} else {
		x, suffix = c.convert(x, suffix)
		unit, isUnit = field.ParseUnit(suffix)
		isUnit = isUnit && c.Measure == ""
	}
	switch {
	case err == errNotNumber || !isUnit || currency != "":
		err = fmt.Errorf("%q is not a length of time; give a number such as 410", cell.Text)
	case err != nil:
	case x < 0:
		err = fmt.Errorf("%s cannot be negative; give 0 or more", c.Role.Name)
	case !(x <= longest) || x != 0 && x < 1/longest:
		err = fmt.Errorf("%q is out of range; give it in another unit", cell.Text)
	}
	return field.Value{Number: x, Unit: unit}, err
}

var (
	failedWords  = strings.Fields("failed failure fail f broken dead rusak gagal rosak")
	runningWords = strings.Fields("running censored suspended suspension right-censored survived working operating active in-service in-use ok r c s berjalan beroperasi baik sensor tersensor")
)

// Running reads a cell of the Status or Censored column.
func (c *Column) Running(cell grid.Cell) (bool, error) {
	word := strings.ReplaceAll(strings.TrimPrefix(strings.ToLower(cell.Text), "still "), " ", "-")
	if x, _, ok := notation.Plain(word); ok {
		word = notation.Digits(x)
	}
	answer, err := field.Repairable.Parse(word) // any field of yes and no
	switch {
	case slices.Contains(failedWords, word):
		return false, nil
	case slices.Contains(runningWords, word):
		return true, nil
	case err == nil:
		return (answer.Text == "yes") == (c.Role == Censored), nil
	case word == "" && c.Role == Censored:
		return false, nil
	}
	return false, fmt.Errorf("%q is not a status; give failed or running", cell.Text)
}

// Date reads a row's date in the column of Date or Fitted.
func (t *Table) Date(row grid.Row, r *Role) (time.Time, error) {
	text := t.Cell(row, r).Text
	date, ok := notation.ParseDate(text, t.dates)
	if !ok {
		return date, fmt.Errorf("%q is not a date from 1950 to 2099; give one such as 2025-01-31", text)
	}
	return date, nil
}

// When reads the day of a log's row, or the longer period where the log names those.
func (t *Table) When(row grid.Row) (notation.Period, error) {
	if !t.byLabel {
		date, err := t.Date(row, Date)
		return notation.PeriodOf(date, field.Day), err
	}
	text := t.Cell(row, Date).Text
	p, ok := notation.ParsePeriod(text)
	if year := t.Cell(row, Year).Text; ok && p.Year == 0 {
		if p.Unit == field.NoUnit {
			unit, _ := field.ParseUnit(t.byRole[Date].Header)
			p.Unit = cmp.Or(unit, field.Month)
		}
		p, ok = notation.ParsePeriod(p.String() + " " + year)
	}
	if !ok {
		return p, fmt.Errorf("%q is not a period; give one such as 2025-01", text)
	}
	return p, nil
}
