package files

import (
	"strings"

	"spares/data"
	"spares/model/human"
	"spares/tui/internal/widget"
)

func describe(edits data.Edits) string { return strings.Join(edits.Describe(6), "\n") }

func (m *Manager) recoveries() []*data.Recovery {
	found, err := m.draft.Recoveries()
	if err != nil {
		m.s.Warn("%s", human.Sentence(err.Error()))
	}
	return found
}

// offerRecoveries asks about unsaved edits to a file. Those to the examples were likely play, and wait to be asked for.
func (m *Manager) offerRecoveries() {
	if found := m.recoveries(); len(found) > 0 && len(m.s.Book.Paths()) == 0 {
		m.s.Say("Unsaved edits from last time are kept: press R to restore or discard them.")
	} else {
		m.askRecover(found)
	}
}

func (m *Manager) recoverNow() {
	m.s.Say("No earlier run has left unsaved edits to %s.", m.s.Book.Name())
	if found := m.recoveries(); len(found) > 0 {
		m.s.Say("")
		m.askRecover(found)
	}
}

// askRecover asks about each in turn, the oldest first, so that the newest edit of a value stands.
func (m *Manager) askRecover(found []*data.Recovery) {
	if len(found) == 0 {
		return
	}
	r := found[0]
	next := func() { m.askRecover(found[1:]) }
	text := "These edits, from " + r.When.Format("2 January at 15:04") + ", were not saved."
	if r.Running {
		text += " The app that made them still runs, in another window or on a dropped connection."
	}
	menu := &widget.Menu{Title: "Recover unsaved edits", Text: text + "\n\n" + describe(r.Edits), Options: []widget.Option{
		{Key: "r", Label: "Restore them", Pick: func() { m.restore(r); next() }},
		{Key: "l", Label: "Leave them for later; R asks again", Pick: next},
	}}
	if !r.Running {
		menu.Options = append(menu.Options, widget.Option{Key: "d", Label: "Discard them", Pick: func() { r.Discard(); next() }})
	}
	m.s.Open(menu)
}

func (m *Manager) restore(r *data.Recovery) {
	draft, parts := m.draft.Restore(r.Edits, m.s.Parts())
	m.s.EditAll("restore the unsaved edits", parts)
	if m.follow(draft); !m.warned { // they are safe in this run's journal
		r.Discard()
		m.s.Say("Restored the edits to %s. Press ctrl+s to save them.", human.Count(r.Edits.Len(), "part"))
	}
	m.s.SelectID(r.Edits.Last())
}
