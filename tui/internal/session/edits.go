package session

import (
	"errors"
	"fmt"
	"slices"

	"spares/model"
)

// An edit replaced the parts old, at a place in the list, with new.
type edit struct {
	id       int
	label    string
	at       int
	old, new []*model.Part
}

type edits struct {
	done, undone []edit
	lastID       int
	savedID      int // the id of the last edit that is in the file
}

// Edit replaces the part that has the same Key. The label names the edit when it is undone.
func (s *Session) Edit(label string, p *model.Part) {
	if i := s.indexOf(p.Key); i >= 0 {
		s.record(label, i, 1, p)
	}
}

// EditAll replaces every part, as one edit.
func (s *Session) EditAll(label string, parts []*model.Part) {
	s.record(label, 0, len(s.parts), parts...)
}

// Add gives a new part a Key of its own, puts it after the selected one and selects it.
func (s *Session) Add(label string, p *model.Part) {
	for _, other := range slices.Concat(s.Book.Parts, s.parts) {
		s.nextKey = max(s.nextKey, other.Key)
	}
	s.nextKey++
	p = p.Clone()
	p.Key = s.nextKey
	s.record(label, min(s.selected+1, len(s.parts)), 0, p)
}

// Delete removes the selected part.
func (s *Session) Delete(label string) { s.record(label, s.selected, 1) }

func (s *Session) record(label string, at, count int, parts ...*model.Part) {
	s.lastID++
	e := edit{id: s.lastID, label: label, at: at, old: slices.Clone(s.parts[at : at+count]), new: parts}
	s.done, s.undone = append(s.done, e), nil
	s.apply(e.at, e.old, e.new)
}

func (s *Session) apply(at int, old, new []*model.Part) {
	s.before = nil
	if len(old) <= 1 && len(new) <= 1 {
		s.selected = at
		if len(old) == len(new) && len(old) == 1 {
			s.before = s.parts[at]
		}
	}
	s.setParts(slices.Concat(s.parts[:at], s.withPeers(new), s.parts[at+len(old):]))
	if !slices.Equal(histories(old), histories(new)) {
		s.calibrate()
	}
	if s.OnEdit != nil {
		s.OnEdit()
	}
}

// Undo takes back the last edit, and selects its part.
func (s *Session) Undo() {
	if e, ok := move(&s.done, &s.undone); ok {
		s.Say("Undid: %s", e.label)
		s.apply(e.at, e.new, e.old)
	} else {
		s.Say("Nothing to undo.")
	}
}

// Redo makes the last undone edit again.
func (s *Session) Redo() {
	if e, ok := move(&s.undone, &s.done); ok {
		s.Say("Redid: %s", e.label)
		s.apply(e.at, e.old, e.new)
	} else {
		s.Say("Nothing to redo.")
	}
}

func move(from, to *[]edit) (edit, bool) {
	last := len(*from) - 1
	if last < 0 {
		return edit{}, false
	}
	e := (*from)[last]
	*from, *to = (*from)[:last], append(*to, e)
	return e, true
}

// State identifies the edits that stand now.
func (s *Session) State() int {
	if len(s.done) == 0 {
		return 0
	}
	return s.done[len(s.done)-1].id
}

// Saved records that a State is now in the file.
func (s *Session) Saved(state int) { s.savedID = state }

// Unsaved reports whether the parts differ from the file's by any edit.
func (s *Session) Unsaved() bool { return s.State() != s.savedID }

// DropToBaseline takes the selected part back to its baseline, as an edit that can be undone, and unpins it.
func (s *Session) DropToBaseline() {
	pinned, wasSaved := s.Baseline(), s.pinnedAt == s.savedID
	for i := len(s.done) - 1; i >= 0 && s.done[i].id > s.pinnedAt; i-- {
		wasSaved = wasSaved && len(s.done[i].new) == 1 && s.done[i].new[0].Key == pinned.Key
	}
	s.Edit("back to the baseline", pinned)
	if s.Unpin(); wasSaved { // the parts are again what the file holds
		s.Saved(s.State())
	}
}

// CheckID reports why a part cannot have its number, or nil.
func (s *Session) CheckID(p *model.Part) error {
	if p.ID == "" {
		return errors.New("a part needs a number")
	}
	if slices.ContainsFunc(s.parts, func(other *model.Part) bool { return other.ID == p.ID && other.Key != p.Key }) {
		return fmt.Errorf("there is already a part %s; give another number", p.ID)
	}
	return nil
}
