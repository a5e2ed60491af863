package session

import (
	tea "charm.land/bubbletea/v2"

	"spares/data/report"
	"spares/model/explain"
	"spares/tui/internal/canvas"
	"spares/tui/internal/keys"
)

// A Screen is one of the app's numbered screens. It keeps only what is about
// the view, and reads the parts from its Session each time it draws.
type Screen interface {
	// Update sees a key or a paste before the app does, and reports whether it used it.
	Update(msg tea.Msg) (used bool)
	// Draw fills the view, which lies between the header and the footer. The session has a part.
	Draw(v canvas.View)
	// Keys returns the hints for the footer, the most useful first.
	Keys() []keys.Key
	// Explain returns the working of the pane in view, for the key e.
	Explain() []*explain.Sheet
	// Table returns the table in view, for the key x, or false where there is none yet.
	Table() (report.Table, bool)
	// Show brings a pane into view by name, for lessons: "sweep lead_time" has
	// the words "sweep" and "lead_time". It reports whether there is such a pane.
	Show(words ...string) bool
}

// A Dialog stands in front of the screen and takes every key until it is done.
type Dialog interface {
	Update(msg tea.Msg) (done bool)
	// Draw gets the same view as the screen behind it.
	Draw(v canvas.View)
	Keys() []keys.Key
}

// NewTable returns an empty table for a Screen to export, with columns of those names.
func NewTable(title string, names ...string) report.Table {
	t := report.Table{Title: title}
	for _, name := range names {
		t.Columns = append(t.Columns, report.Column{Name: name})
	}
	return t
}
