// Package form edits the selected part's fields: by nudging, typing or pasting,
// with each half-typed value shown at once and each bad one explained.
package form

import (
	"errors"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"spares/data"
	"spares/model"
	"spares/model/field"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/widget"
)

const scope = "Workbench"

var (
	keyClear  = keys.Declare(scope, "del", "clear", "Empty the field, so that its default applies; also backspace", "delete", "backspace")
	keyUnfold = keys.Declare(scope, "a", "all fields", "Show all fields, or only those that matter for this part", "a")
)

// A Form is a cursor on the selected part's fields.
type Form struct {
	s        *session.Session
	only     []*field.Field
	at       *field.Field // nil on the switch that unfolds
	cursor   widget.Cursor
	unfolded bool

	input *widget.Input // nil unless typing
	err   error         // why what is typed cannot be taken
	left  draft

	// A field that has mattered stays until another part is selected, so that no row jumps under an edit.
	mattered   map[*field.Field]bool
	matteredTo int // the part's Key
}

// A draft is typing that esc left. Over a slow link an arrow can arrive as esc, so it is kept.
type draft struct {
	part  *model.Part
	field *field.Field
	text  string
}

// New returns a form of just those fields. With none it has them all, grouped and folded.
func New(s *session.Session, only ...*field.Field) *Form {
	m := &Form{s: s, only: only, at: field.Demand}
	if only != nil {
		m.at = only[0]
	}
	return m
}

// At returns the field under the cursor, or nil.
func (m *Form) At() *field.Field { return m.at }

// MoveTo puts the cursor on a field.
func (m *Form) MoveTo(f *field.Field) { m.at = f }

// Typing reports whether the form wants every key.
func (m *Form) Typing() bool { return m.input != nil }

// Keys returns the form's hints.
func (m *Form) Keys() []keys.Key {
	switch {
	case m.Typing():
		return []keys.Key{keys.Accept, keys.Back}
	case m.at == nil:
		return []keys.Key{keys.Enter.As("fold or unfold")}
	case m.at.Kind == field.Text || m.at.Kind == field.Weights:
		return []keys.Key{keys.Enter.As("type")}
	}
	return []keys.Key{keys.Left, keys.Enter.As("type")}
}

// Update takes a key or a paste, and reports whether it used it.
func (m *Form) Update(msg tea.Msg) (used bool) {
	if m.Typing() {
		return m.updateTyping(msg)
	}
	m.err = nil
	_, pasted := msg.(tea.PasteMsg)
	direction, large := keys.Adjust(msg)
	switch {
	case m.move(msg):
	case keyUnfold.Is(msg) && m.only == nil, m.at == nil && (keys.Enter.Is(msg) || direction != 0):
		if m.unfolded = !m.unfolded; m.at == nil && m.unfolded {
			m.at = ordered[0]
		}
	case m.at == nil:
		return false
	case direction != 0:
		m.adjust(direction, large)
	case keys.Enter.Is(msg):
		m.startTyping()
	case pasted:
		m.startTyping()
		m.input.Replace = true
		m.updateTyping(msg)
	case keyClear.Is(msg):
		m.accept(m.read(""))
	default:
		return false
	}
	return true
}

func (m *Form) move(msg tea.Msg) bool {
	rows := m.rows()
	from := m.place(rows)
	if m.cursor.Index = from; !m.cursor.Update(msg, len(rows)) {
		return false
	}
	to := m.cursor.Index
	if rows[to].group != "" && to < from && to > 0 {
		to--
	} else if rows[to].group != "" {
		to++
	}
	m.at = rows[to].field
	return true
}

func (m *Form) adjust(direction int, large bool) {
	if m.at.Kind == field.Text || m.at.Kind == field.Weights {
		return
	}
	v, origin := m.s.Plan().Effective(m.at)
	m.accept(m.checked(m.s.Accepted().Edit(m.at, nudge(m.at, v, origin != model.Absent, direction, large))))
}

func (m *Form) startTyping() {
	p, text := m.s.Accepted(), ""
	if v, given := p.Get(m.at); given {
		text = m.at.Format(v)
	} else if fault, faulty := p.Fault(m.at); faulty {
		text = fault.Text
	}
	m.input = widget.NewInput(text)
	m.input.Replace = true
	if m.left.part == p && m.left.field == m.at {
		m.input = widget.NewInput(m.left.text)
		m.preview()
	}
}

func (m *Form) updateTyping(msg tea.Msg) bool {
	press, isKey := msg.(tea.KeyPressMsg)
	leaves := isKey && press.Text == "" && (keys.Up.Is(msg) || keys.Down.Is(msg) || keys.NextPane.Is(msg) || keys.Save.Is(msg))
	switch {
	case keys.Back.Is(msg):
		if !m.input.Replace {
			m.left = draft{m.s.Accepted(), m.at, m.input.Text()}
			m.s.Say("Not taken. Press enter to go on typing it.")
		}
		m.stopTyping()
	case keys.Enter.Is(msg), leaves:
		untouched := m.input.Replace
		if !untouched && !m.accept(m.read(m.input.Text())) {
			return true
		}
		m.stopTyping()
		return !leaves || m.move(msg)
	case m.input.Update(msg):
		m.preview()
	}
	return true
}

func (m *Form) stopTyping() {
	m.input, m.err = nil, nil
	m.s.Preview(nil)
}

// preview shows what is typed so far, and leaves the last good value showing if that is bad or blank.
func (m *Form) preview() {
	if m.err = nil; strings.TrimSpace(m.input.Text()) == "" {
		return
	}
	var p *model.Part
	if p, m.err = m.read(m.input.Text()); m.err == nil {
		m.s.Preview(p)
	}
}

// impliedUnit returns the words that follow a bare number: the unit that the field is shown in.
func (m *Form) impliedUnit(text string) string {
	if _, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err != nil {
		return ""
	}
	unit := m.s.Accepted().Value(m.at).Unit
	if unit == field.NoUnit {
		unit = m.at.Unit
	}
	switch m.at.Kind {
	case field.Duration:
		return " " + unit.String() + "s"
	case field.Rate, field.Deviation:
		return "/" + unit.String()
	}
	return ""
}

// read returns the accepted part with the text as the field's value.
func (m *Form) read(text string) (*model.Part, error) {
	p := m.s.Accepted()
	if m.at == field.Part {
		p = p.With(m.at, field.Value{Text: strings.TrimSpace(text)})
		return p, m.s.CheckID(p)
	}
	if strings.TrimSpace(text) == "" {
		return p.Without(m.at), nil
	}
	v, err := data.ParseValue(m.at, text+m.impliedUnit(text))
	if err != nil {
		return nil, err
	}
	return m.checked(p.Edit(m.at, v))
}

// checked refuses a value that is in range but puts a sound part beyond planning.
func (m *Form) checked(edited *model.Part) (*model.Part, error) {
	_, err := edited.Inputs()
	if e, ok := errors.AsType[*model.InputError](err); ok && e.Status == model.Invalid {
		if _, before := m.s.Accepted().Inputs(); before == nil {
			return nil, err
		}
	}
	return edited, nil
}

func (m *Form) accept(edited *model.Part, err error) bool {
	if m.err = err; err != nil {
		return false
	}
	old := m.s.Accepted()
	was, had := old.Get(m.at)
	now, has := edited.Get(m.at)
	if was != now || had != has || len(old.Faults) != len(edited.Faults) || old.Assumed(m.at) {
		label := m.at.Label + " emptied"
		if has {
			label = m.at.Label + " to " + m.at.Format(now)
		}
		m.s.Edit(label, edited)
	}
	return true
}
