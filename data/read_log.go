package data

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"spares/data/internal/grid"
	"spares/data/internal/notation"
	"spares/data/internal/table"
	"spares/model/field"
	"spares/model/human"
)

// maxLogCells bounds parts × periods, which one mistyped year can make huge.
const maxLogCells = 200_000_000

// A log is the issues in all of a book's logs.
type log struct {
	names  []string
	issues []issue
}

type issue struct {
	place    int
	when     notation.Period
	quantity float64
}

func (r *reader) readLog(index int32) {
	t := r.tables[index]
	amounts := t.Column(table.Quantity)
	if amounts == nil {
		t.Notef("there is no quantity, so each row counts as one unit; if a column holds it, give --map 'HEADER=quantity'")
	}
	var tally signs
	from, blanks := len(r.log.issues), 0
	r.eachRecord(index, func(place int, row grid.Row, fault func(*table.Role, error)) {
		when, err := t.When(row)
		if err == nil && len(r.log.issues) > 0 {
			if first := r.log.issues[0].when; when.Unit != first.Unit || (when.Year == 0) != (first.Year == 0) {
				err = errors.New("is another kind of period than the first row's, " + first.String() + "; write them alike")
			}
		}
		if err != nil {
			fault(table.Date, err)
			return
		}
		quantity := 1.0
		if cell := t.Cell(row, table.Quantity); cell.Text != "" {
			if quantity, err = amounts.Amount(cell); err != nil {
				fault(table.Quantity, err)
				return
			}
		} else if amounts != nil {
			blanks++
		}
		tally.count(quantity)
		r.log.issues = append(r.log.issues, issue{place, when, quantity})
	})
	if blanks > 0 {
		t.Notef("%s with no quantity %s counted as one unit", human.Count(blanks, "row"), table.IsAre(blanks))
	}
	for i := from; i < len(r.log.issues) && tally.negative > tally.positive; i++ {
		r.log.issues[i].quantity *= -1
	}
	for _, note := range tally.notes(0) {
		t.Notef("%s", note)
	}
	r.log.names = append(r.log.names, t.Name)
}

// sumLog turns the logs into histories over one span, so that a part's quiet months count.
func (r *reader) sumLog() {
	if len(r.log.issues) == 0 {
		return
	}
	name := strings.Join(r.log.names, " and ")
	periods, places := r.log.periods()
	if len(periods) > table.MaxPeriods || len(periods)*len(r.Parts) > maxLogCells {
		r.blockers = append(r.blockers, fmt.Errorf("%s runs from %s to %s, which is too long for so many parts; check its first and last dates", name, periods[0], periods[len(periods)-1]))
		return
	}
	demand := make([][]float64, len(r.Parts))
	busy := make([]bool, len(periods))
	for _, is := range r.log.issues {
		if demand[is.place] == nil {
			demand[is.place] = make([]float64, len(periods))
		}
		demand[is.place][places[is.when]] += is.quantity
		busy[places[is.when]] = true
	}
	unit, labels := periods[0].Unit, labelsOf(periods)
	none, lost, overlaps := newHistory(unit, labels, make([]float64, len(periods))), 0.0, false
	for place, p := range r.Parts {
		if demand[place] == nil {
			if p.History == nil {
				p.History, r.idle[place] = none, none
			}
			continue
		}
		if r.idle[place] == p.History {
			p.History = nil
		}
		lost += signs{positive: 1, negative: 1}.net(demand[place])
		var overlap bool
		p.History, overlap = joinHistories(p.History, newHistory(unit, labels, demand[place]))
		overlaps = overlaps || overlap
	}
	r.notef("%s: summed into %s, %s to %s", name, human.Count(len(periods), unit.String()), labels[0], labels[len(labels)-1])
	for _, note := range (signs{}).notes(lost) {
		r.notef("%s: %s", name, note)
	}
	if from, length := longestQuiet(busy); length > 12 && 2*length > len(periods) {
		r.notef("%s: no part was used from %s to %s, which lowers every rate; check for a mistyped year", name, labels[from], labels[from+length-1])
	}
	if overlaps {
		r.notef("%s: where a wide table has a part's history too, that one is used; to choose, give --sheet or open only one", name)
	}
}

// periods returns the span to sum into, and the place in it of each issue's own period.
// Days are summed into months, or into weeks where they touch fewer than three months.
func (l *log) periods() (span []notation.Period, places map[notation.Period]int) {
	places = map[notation.Period]int{}
	var all []notation.Period
	for _, is := range l.issues {
		if _, seen := places[is.when]; !seen {
			places[is.when], all = 0, append(all, is.when)
		}
	}
	slices.SortFunc(all, notation.Period.Compare)
	first, last, unit := all[0], all[len(all)-1], field.Month
	summed := func(p notation.Period) notation.Period {
		if p.Unit != field.Day || p.Year == 0 {
			return p
		}
		return notation.PeriodOf(time.Date(p.Year, 1, p.N, 0, 0, 0, 0, time.UTC), unit)
	}
	if span = spanOf(summed(first), summed(last)); len(span) < 3 {
		unit = field.Week
		span = spanOf(summed(first), summed(last))
	}
	for _, p := range all {
		places[p], _ = slices.BinarySearchFunc(span, summed(p), notation.Period.Compare)
	}
	return span, places
}

func longestQuiet(busy []bool) (from, length int) {
	run := 0
	for i, b := range busy {
		if run++; b {
			run = 0
		} else if run > length {
			from, length = i+1-run, run
		}
	}
	return from, length
}
