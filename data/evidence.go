package data

import (
	"slices"

	"spares/data/internal/table"
	"spares/model"
	"spares/model/field"
)

// evidenceRoles are the columns that hold a part's history, lives or repairs in one cell.
var evidenceRoles = []*table.Role{table.History, table.Lives, table.Repairs}

// noEvidence, in such a cell, sets aside what other columns and tables say.
const noEvidence = "none"

// An evidenceCell is one such cell that is not empty.
type evidenceCell struct {
	place  int
	at     spot
	column *table.Column
	text   string
}

func (r *reader) collectCells(place int, at spot) {
	t := r.tables[at.table]
	for _, role := range evidenceRoles {
		if c := t.Column(role); c != nil {
			if text := t.Sheet.Row(int(at.row), nil).At(c.Index).Text; !table.Blank(text) {
				r.cells = append(r.cells, evidenceCell{place, at, c, text})
			}
		}
	}
}

func (r *reader) applyCells() {
	var outranking []string
	for _, c := range r.cells {
		p := r.Parts[c.place]
		if idle := c.column.Role == table.History && p.History == r.idle[c.place]; !idle && formatEvidence(p, c.column.Role) != "" {
			outranking = append(outranking, p.ID)
		}
		if err := setEvidence(p, c.column.Role, c.text); err != nil {
			p.Faults = append(p.Faults, model.Fault{Text: c.text, Place: r.tables[c.at.table].Place(int(c.at.row), c.column), Reason: err.Error()})
		}
	}
	if len(outranking) > 0 {
		r.notef("the history, lives or repairs cell of %s is used in place of its other records; empty the cell to go back to them", table.Some(slices.Compact(outranking)))
	}
}

func formatEvidence(p *model.Part, role *table.Role) string {
	switch role {
	case table.History:
		return FormatHistory(p.History)
	case table.Lives:
		return FormatLives(p.Lives)
	}
	return FormatLives(p.Repairs)
}

// setEvidence gives a part under construction the evidence that formatEvidence wrote.
func setEvidence(p *model.Part, role *table.Role, text string) (err error) {
	var history *model.History
	var lives *model.Lives
	switch {
	case text == "" || text == noEvidence:
	case role == table.History:
		history, err = ParseHistory(text, field.Value{Number: 1, Unit: field.Month})
	default:
		lives, err = ParseLives(text, field.Day)
	}
	switch role {
	case table.History:
		p.History = history
	case table.Lives:
		p.Lives = lives
	default:
		p.Repairs = lives
	}
	return err
}
