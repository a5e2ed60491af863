package workbench

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"spares/model"
	"spares/tui/internal/canvas"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
	"spares/tui/internal/widget"
)

var (
	keyNew    = keys.Declare(Title, "n", "new part", "Add a part", "n")
	keyCopy   = keys.Declare(Title, "c", "copy", "Add a copy of this part", "c")
	keyDelete = keys.Declare(Title, "X", "delete", "Delete this part; u brings it back", "X")
)

// updateParts takes the keys that add and remove parts.
func updateParts(s *session.Session, msg tea.Msg) bool {
	switch p := s.Accepted(); {
	case keyNew.Is(msg):
		askNumber(s, "New part", "", &model.Part{})
	case p == nil:
		return false
	case keyCopy.Is(msg):
		askNumber(s, "Copy of "+p.Title(), p.ID+"-copy", p)
	case keyDelete.Is(msg):
		s.Delete("delete " + p.Title())
		s.Say("Deleted %s. Press u to bring it back.", p.Title())
	default:
		return false
	}
	return true
}

func askNumber(s *session.Session, title, suggested string, like *model.Part) {
	input := widget.NewInput(suggested)
	input.Replace = true
	s.Open(&widget.Prompt{Title: title, Text: "What is its part number?", Input: input, Accept: func(id string) error {
		p := like.Clone()
		p.ID, p.Key = strings.TrimSpace(id), 0
		if err := s.CheckID(p); err != nil {
			return err
		}
		s.Add("add "+p.ID, p)
		s.Goto(Title)
		return nil
	}})
}

// UpdateEmpty takes the keys that work while there are no parts.
func UpdateEmpty(s *session.Session, msg tea.Msg) bool { return updateParts(s, msg) }

// DrawEmpty stands in for every screen while there are no parts.
func DrawEmpty(v canvas.View) {
	v.Center(v.Height()/2, theme.Strong, "There are no parts. Press n to add one.")
}

// EmptyKeys returns the hints for while there are no parts.
func EmptyKeys() []keys.Key { return []keys.Key{keyNew, keys.Undo, keys.Open} }
