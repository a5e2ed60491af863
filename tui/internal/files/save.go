package files

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"spares/data"
	"spares/model/human"
	"spares/tui/internal/session"
	"spares/tui/internal/widget"
)

// save writes the edits into the open files. Then, if it is not nil, follows only a save that worked.
func (m *Manager) save(keepMine map[data.Clash]bool, then func()) {
	if len(m.s.Book.Paths()) == 0 {
		m.askSaveAs("", then)
		return
	}
	draft, parts, state := m.draft, m.s.Parts(), m.s.State()
	m.inTurn("saving", func() session.Call {
		saved, err := draft.Save(parts, keepMine)
		return func() {
			switch {
			case err != nil:
				m.askSaveAs("Nothing was saved: "+err.Error()+". Your edits are still here.", then)
			case len(saved.Clashes) > 0:
				if keepMine == nil {
					keepMine = map[data.Clash]bool{}
				}
				m.askClashes(saved.Clashes, keepMine, then)
			default:
				m.saved(saved, state, then)
			}
		}
	})
}

// saved goes on from the files as they now are. Edits made while they were being written stay unsaved.
func (m *Manager) saved(saved *data.Saved, state int, then func()) {
	if saved.Differs {
		m.replace(saved.Draft.Book(), saved.Draft.Edits(m.s.Parts()))
	} else {
		m.s.Book = saved.Draft.Book()
		m.s.Saved(state)
		m.follow(saved.Draft)
	}
	words := "Nothing to save."
	if len(saved.Written) > 0 {
		words = "Saved " + strings.Join(saved.Written, " and ") + "."
	}
	if saved.Differs {
		words += " What else has changed in the file is now shown."
	}
	for _, note := range saved.Notes {
		words += " " + human.Sentence(note)
	}
	if m.s.Say("%s", words); then != nil {
		m.leave("go on", then)
	}
}

// askClashes asks about each clash in turn, and then saves.
func (m *Manager) askClashes(clashes []data.Clash, keepMine map[data.Clash]bool, then func()) {
	if len(clashes) == 0 {
		m.save(keepMine, then)
		return
	}
	c := clashes[0]
	settle := func(count int, mine bool) func() {
		return func() {
			for _, c := range clashes[:count] {
				keepMine[c] = mine
			}
			m.askClashes(clashes[count:], keepMine, then)
		}
	}
	menu := &widget.Menu{Title: "Someone else has changed this too",
		Text: fmt.Sprintf("Part %s. Whichever you set aside is kept in a list beside the file.", c.Part),
		Options: []widget.Option{
			{Key: "m", Label: "Mine:   " + c.Mine, Pick: settle(1, true)},
			{Key: "t", Label: "Theirs: " + c.Theirs, Pick: settle(1, false)},
		}}
	switch {
	case c.Records:
		menu.Title, menu.Text = "Delete its records too?", fmt.Sprintf("Part %s still has %s.", c.Part, c.Theirs)
		menu.Options[0].Label, menu.Options[1].Label = "Delete the part and those rows", "Keep the part"
		menu.Options[0].Key, menu.Options[1].Key = "d", "k"
	case c.Field != "":
		menu.Text = fmt.Sprintf("The %s of %s was %s. Whichever value you set aside is kept in a list beside the file.", c.Field, c.Part, c.Was)
	}
	same := 1
	for same < len(clashes) && clashes[same].Records == c.Records {
		same++
	}
	if same > 1 && !c.Records {
		menu.Options = append(menu.Options,
			widget.Option{Key: "M", Label: "Mine, in all " + human.Int(same) + " clashes", Pick: settle(same, true)},
			widget.Option{Key: "T", Label: "Theirs, in all " + human.Int(same), Pick: settle(same, false)})
	}
	m.s.Open(menu)
}

// askSaveAs asks for another file to save to, after a failure if there was one.
func (m *Manager) askSaveAs(failure string, then func()) {
	suggested := "my-parts.csv"
	if paths := m.s.Book.Paths(); len(paths) > 0 {
		extension := filepath.Ext(paths[0])
		suggested = strings.TrimSuffix(paths[0], extension) + "-copy" + extension
	}
	if home, err := os.UserHomeDir(); failure != "" && err == nil {
		suggested = filepath.Join(home, filepath.Base(suggested))
	}
	text := strings.TrimSpace(failure + " Save the parts to which .csv, .tsv or .xlsx file?")
	m.askPath("Save as", text, suggested, nil, func(path string) {
		draft, parts, state := m.draft, m.s.Parts(), m.s.State()
		m.inTurn("saving", func() session.Call {
			saved, err := draft.SaveAs(path, parts)
			return func() {
				if err != nil {
					m.askSaveAs("Nothing was saved: "+err.Error()+".", then)
				} else {
					m.saved(saved, state, then)
				}
			}
		})
	})
}

// askPath asks for the name of a file to write, which check may refuse, and then whether to replace any that is there.
func (m *Manager) askPath(title, text, suggested string, check func(path string) error, write func(path string)) {
	input := widget.NewInput(suggested)
	input.Replace = true
	m.s.Open(&widget.Prompt{Title: title, Text: text, Input: input, Accept: func(typed string) error {
		path := expand(typed)
		there, missing := os.Stat(path)
		switch {
		case path == "" || missing == nil && there.IsDir():
			return errors.New("give a file's name, such as " + filepath.Base(suggested))
		case m.s.Book.Reads(path):
			return errors.New("that file is open here, and ctrl+s saves into it; give another name")
		case check != nil && check(path) != nil:
			return check(path)
		case missing != nil:
			write(path)
			return nil
		}
		m.s.Open(&widget.Menu{Title: title, Text: path + " is there already.", Options: []widget.Option{
			{Key: "n", Label: "Give another name", Pick: func() { m.askPath(title, text, path, check, write) }},
			{Key: "r", Label: "Replace it", Pick: func() { write(path) }},
		}})
		return nil
	}})
}

// expand reads a path as a shell would, as far as ~ goes.
func expand(typed string) string {
	typed = strings.TrimSpace(typed)
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(typed, "~/")) {
		return home + typed[1:]
	}
	return typed
}
